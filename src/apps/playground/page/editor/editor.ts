/** CodeMirror, in the playground's terms: lines by number, and text that may be replaced from outside. */
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { Decoration, EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import type { ViewUpdate } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Diagnostic } from "../../../../syntax/diagnostic.js";
import { reveal } from "../dom.js";
import { BREAKPOINT, breakpointLines, breakpoints, current, linked, MARKS, numbers } from "./marks.js";

export interface EditorEvents {
  /** The user has changed the text or the breakpoints. */
  edited(text: string, breakpoints: number[]): void;
  /** The mouse or the cursor has come to a line, or has left the editor. */
  pointed(line: number | undefined): void;
}

export class Editor {
  private readonly view: EditorView;
  private readonly slot = new Compartment();
  private language: Extension = [];
  private subject: string | undefined;
  private pointedAt: number | undefined;

  constructor(
    parent: HTMLElement,
    private readonly label: string,
    private readonly events: EditorEvents,
  ) {
    this.view = new EditorView({ parent, state: this.fresh("", false) });
    // Only real movement counts: text that scrolls under a resting mouse must not start scrolling the other side.
    parent.addEventListener("mousemove", ({ clientY }) => {
      const height = clientY - this.view.documentTop;
      const block = this.view.lineBlockAtHeight(height);
      this.point(height > block.bottom ? undefined : this.lineAt(block.from));
    });
    parent.addEventListener("mouseleave", () => this.point(undefined));
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /**
   * Another text starts with no history, so that undoing cannot bring one file's text into another. It is shown from
   * its top, unless it is a new version of the same `subject`.
   */
  show(text: string, editable: boolean, subject?: string): void {
    const { view } = this;
    if (view.state.readOnly !== editable && text === this.text) return;
    const top = subject !== undefined && subject === this.subject ? view.scrollDOM.scrollTop : 0;
    this.subject = subject;
    view.setState(this.fresh(text, editable));
    view.scrollDOM.scrollTop = top;
    view.requestMeasure({ read: () => undefined, write: () => (view.scrollDOM.scrollTop = top) });
  }

  setLanguage(language: Extension): void {
    if (language !== this.language) this.view.dispatch({ effects: this.slot.reconfigure((this.language = language)) });
  }

  setBreakpoints(lines: readonly number[]): void {
    this.view.dispatch({ effects: breakpoints.set(this.view.state.doc, lines, () => BREAKPOINT) });
  }

  setNumbers(byLine: ReadonlyMap<number, number>): void {
    const mark = (line: number): Decoration =>
      Decoration.line({ attributes: { "data-number": `${byLine.get(line)}` } });
    this.view.dispatch({ effects: numbers.set(this.view.state.doc, byLine.keys(), mark) });
  }

  setDiagnostics(diagnostics: readonly Diagnostic[]): void {
    const underlines = diagnostics.map(({ line, column, length = 1, severity, message, hint }) => {
      const from = this.offsetOf(line, column);
      const to = this.offsetOf(line, column + length);
      return { from, to, severity, message: `${message} ${hint}` };
    });
    this.view.dispatch(setDiagnostics(this.view.state, underlines));
  }

  mark(kind: "linked" | "current", lines: readonly number[], scroll: boolean): void {
    const { view } = this;
    const layer = { linked, current }[kind];
    const decoration = Decoration.line({ class: kind });
    view.dispatch({ effects: layer.set(view.state.doc, lines, () => decoration) });
    const [first] = lines;
    if (!scroll || first === undefined) return;
    view.requestMeasure({
      read: () => view.lineBlockAt(this.offsetOf(first, 1)),
      write: ({ top, bottom, height }) => reveal(view.scrollDOM, top, bottom + height),
    });
  }

  goTo(line: number, column: number): void {
    this.view.dispatch({ selection: { anchor: this.offsetOf(line, column) }, scrollIntoView: true });
    this.view.focus();
  }

  private fresh(doc: string, editable: boolean): EditorState {
    const extensions = [
      lineNumbers({ domEventHandlers: { click: (_, { from }) => this.toggleBreakpoint(from) } }),
      keymap.of([
        { key: "F9", run: ({ state }) => this.toggleBreakpoint(state.selection.main.head) },
        // Ctrl+Enter runs the program.
        ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
        ...historyKeymap,
      ]),
      history(),
      highlightSpecialChars(),
      syntaxHighlighting(classHighlighter),
      this.slot.of(this.language),
      MARKS,
      editable ? placeholder("Write a program for any of the machines, or open one.") : EditorState.readOnly.of(true),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": this.label, inputmode: editable ? "text" : "none" }),
      EditorView.updateListener.of((update) => this.updated(update)),
    ];
    return EditorState.create({ doc, extensions });
  }

  private updated({ docChanged, selectionSet, focusChanged, state }: ViewUpdate): void {
    const leaves = focusChanged && !this.view.hasFocus;
    if (docChanged) this.events.edited(this.text, breakpointLines(state));
    if (docChanged || leaves) this.point(undefined);
    else if (selectionSet) this.point(this.lineAt(state.selection.main.head));
  }

  private point(line: number | undefined): void {
    if (line !== this.pointedAt) this.events.pointed((this.pointedAt = line));
  }

  private toggleBreakpoint(offset: number): true {
    const lines = new Set(breakpointLines(this.view.state));
    if (!lines.delete(this.lineAt(offset))) lines.add(this.lineAt(offset));
    this.events.edited(this.text, [...lines]);
    return true;
  }

  private lineAt(offset: number): number {
    return this.view.state.doc.lineAt(offset).number;
  }

  /** The nearest place that the text has. */
  private offsetOf(line: number, column: number): number {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(Math.max(line, 1), doc.lines));
    return Math.min(from + column - 1, to);
  }
}
