/** What an editor shows on and beside its lines. Marks move with the text as it is edited. */
import {
  RangeSet,
  StateEffect,
  StateField,
  type EditorState,
  type Extension,
  type RangeValue,
  type Text,
} from "@codemirror/state";
import { Decoration, EditorView, gutterLineClass, GutterMarker } from "@codemirror/view";

export interface Layer<Mark extends RangeValue> {
  readonly field: StateField<RangeSet<Mark>>;
  /** Replaces the layer's marks. Lines that the text does not have are left out. */
  set(text: Text, lines: Iterable<number>, markFor: (line: number) => Mark): StateEffect<unknown>;
}

function layer<Mark extends RangeValue>(): Layer<Mark> {
  const replace = StateEffect.define<RangeSet<Mark>>();
  const field = StateField.define<RangeSet<Mark>>({
    create: () => RangeSet.of<Mark>([]),
    update: (marks, { effects, changes }) =>
      effects.reduce((kept, effect) => (effect.is(replace) ? effect.value : kept), marks.map(changes)),
  });
  const set: Layer<Mark>["set"] = (text, lines, markFor) => {
    const present = [...new Set(lines)].filter((line) => line >= 1 && line <= text.lines);
    const ranges = present.map((line) => markFor(line).range(text.line(line).from));
    return replace.of(RangeSet.of(ranges, true));
  };
  return { field, set };
}

export const linked = layer<Decoration>();
export const current = layer<Decoration>();
export const numbers = layer<Decoration>();
export const breakpoints = layer<GutterMarker>();

export const BREAKPOINT = new (class extends GutterMarker {
  override elementClass = "breakpoint";
})();

const shown = ({ field }: Layer<Decoration>): Extension => [field, EditorView.decorations.from(field)];

export const MARKS = [
  shown(linked),
  shown(current),
  shown(numbers),
  breakpoints.field,
  gutterLineClass.from(breakpoints.field),
];

export function breakpointLines(state: EditorState): number[] {
  const lines = new Set<number>();
  for (const cursor = state.field(breakpoints.field).iter(); cursor.value; cursor.next()) {
    lines.add(state.doc.lineAt(cursor.from).number);
  }
  return [...lines];
}
