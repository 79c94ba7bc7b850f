/** The table's writer chooses the statements of a GOTO program. This gives them the textbook's marks and ";". */
import { at } from "../../../model/walk.js";
import { codeLine, type Listing } from "../../writer/listing.js";
import { layOut, type Row } from "./layout.js";

const LINE = /^(?:(\w+):(?!=))? *([^#]*?) *(#.*)?$/;

export function finishGoto(listing: Listing): Listing {
  const lines = [...listing.lines];
  const partsOf = ({ text }: { readonly text: string }): (string | undefined)[] => LINE.exec(text)?.slice(1) ?? [];
  const [endLabel, endCode] = partsOf(
    lines.findLast((line) => partsOf(line).slice(0, 2).some(Boolean)) ?? { text: "" },
  );
  if (endLabel && !endCode) lines[lines.length - 1] = codeLine(`${endLabel}: HALT`);
  else if (endCode !== "HALT") lines.push(codeLine("HALT"));

  const parts = lines.map(partsOf);
  const targetOf = (code = ""): string | undefined => /GOTO (\w+)$/.exec(code)?.[1];
  const targets = new Set(parts.map(([, code]) => targetOf(code)));
  const labels = parts.flatMap(([label]) => (label !== undefined && targets.has(label) ? [label] : []));
  const marks = new Map(labels.map((label, index) => [label, `M${index + 1}`]));
  const last = lines.findLastIndex(({ instruction }) => instruction);
  const rows = parts.map(([label = "", code, comment], index): Row => {
    const spelt = code?.replace(/(?<=GOTO )\w+$/, (target) => marks.get(target) ?? "M0");
    const mark = marks.get(label);
    return { mark: mark && `${mark}:`, depth: 0, code: spelt && spelt + (index < last ? ";" : ""), comment };
  });

  const rename = (text: string): string => text.replace(/\br(?=\d+\b)/g, "x");
  const directives = (listing.directives ?? []).map(rename);
  const needsOutput =
    !directives.some((text) => text.startsWith("rmx: outputs")) && !rows.some(({ code = "" }) => /\bx0\b/.test(code));
  return {
    ...listing,
    lines: layOut(rows).map((text, index) => ({ ...at(lines, index), text })),
    places: new Map([...listing.places].map(([name, place]) => [name, rename(place)])),
    directives: needsOutput ? [...directives, "rmx: outputs x0"] : directives,
  };
}
