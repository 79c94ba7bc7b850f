import type { FlowGraph } from "./flow-graph.js";

/** Graphviz reads both backslash escapes and HTML entities inside a quoted label. */
const escape = (text: string): string => text.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");

/** The graph in Graphviz's language, which leaves the layout to Graphviz. */
export function toDot({ name, boxes, arrows }: FlowGraph): string {
  const nodes = boxes.map(({ title, lines, ends }, index) => {
    const label = (title === "" ? "" : `${escape(title)}\\n`) + lines.map((line) => `${escape(line)}\\l`).join("");
    return `b${index} [label="${label}"${ends ? ", peripheries=2" : ""}];`;
  });
  const edges = arrows.map(({ from, to, label }) => `b${from} -> b${to}${label ? ` [label="${label}"]` : ""};`);
  const opening = ['node [shape=box, fontname="monospace"];', "start [shape=point];"];
  const body = opening.concat(nodes, "start -> b0;", edges).map((line) => `  ${line}\n`);
  return `digraph "${escape(name)}" {\n${body.join("")}}\n`;
}
