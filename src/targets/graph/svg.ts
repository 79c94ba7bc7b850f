/** The graph as a picture. Colours are attributes, so the file stands alone and a page's style sheet still wins. */
import { Graph, layout } from "@dagrejs/dagre";
import { at } from "../../model/walk.js";
import { UsageError } from "../../syntax/usage-error.js";
import type { Arrow, Box, FlowGraph } from "./flow-graph.js";

/** The layout's cost grows with the boxes, and with the rows that arrows pass on their way. */
const MOST_BOXES = 500;
const MOST_ROWS_PASSED = 5000;

const FONT_SIZE = 13;
const CHARACTER_WIDTH = FONT_SIZE * 0.61;
const LINE_HEIGHT = 17;
const PADDING = 9;
const INK = "#1c2330";
const FAINT = "#5c6675";
const PAPER = "#ffffff";
const START = "start";

interface Point {
  readonly x: number;
  readonly y: number;
}

interface Size {
  readonly width: number;
  readonly height: number;
}

/** The part of dagre that is used. Its own declarations do not resolve under Node's rules for modules. */
interface Layout {
  setGraph(options: object): void;
  setNode(name: string, size: Size): void;
  setEdge(from: string, to: string, options: object): void;
  graph(): Size;
  /** Its centre and size. */
  node(name: string): Point & Size;
  /** Its course, and the centre of its label if it has one. */
  edge(from: string, to: string): Point & { readonly points: readonly Point[] };
}

/** Each box is a group with its block's number in `data-block`. Throws a `UsageError` if the graph is too large. */
export function toSvg(graph: FlowGraph): string {
  const placed = arrange(graph);
  const width = Math.ceil(placed.graph().width);
  const height = Math.ceil(placed.graph().height);
  const start = placed.node(START);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="${FONT_SIZE}">`,
    `<title>Control flow of ${escape(graph.name)}</title>`,
    `<rect class="paper" width="100%" height="100%" fill="${PAPER}"/>`,
    `<circle class="tip" cx="${round(start.x)}" cy="${round(start.y)}" r="5" fill="${FAINT}"/>`,
    drawArrow(placed.edge(START, "0")),
    ...graph.arrows.map(({ from, to, label }) => drawArrow(placed.edge(String(from), String(to)), label)),
    ...graph.boxes.map((box, index) => drawBox(box, index, placed.node(String(index)))),
    "</svg>\n",
  ].join("\n");
}

function arrange({ boxes, arrows }: FlowGraph): Layout {
  const rowsPassed = arrows.reduce((sum, { from, to }) => sum + Math.abs(from - to), 0);
  if (boxes.length > MOST_BOXES || rowsPassed > MOST_ROWS_PASSED) {
    const size = `${boxes.length} blocks and ${arrows.length} jumps`;
    throw new UsageError(`With ${size}, this graph is too large to draw. "rmx graph --dot" writes it for Graphviz.`);
  }
  const placed = new Graph() as Layout;
  placed.setGraph({ nodesep: 28, edgesep: 18, ranksep: 30, marginx: 16, marginy: 12 });
  placed.setNode(START, { width: 10, height: 10 });
  boxes.forEach((box, index) => {
    const rows = rowsOf(box);
    const columns = rows.reduce((most, row) => Math.max(most, row.length), 0);
    const width = columns * CHARACTER_WIDTH + 2 * PADDING;
    const height = rows.length * LINE_HEIGHT + PADDING;
    placed.setNode(String(index), { width, height });
  });
  placed.setEdge(START, "0", {});
  for (const { from, to, label } of arrows) {
    // Weight keeps a block straight below the one that falls into it.
    const size = label ? { width: 26, height: 14, labelpos: "c" } : {};
    placed.setEdge(String(from), String(to), { ...size, weight: to === from + 1 ? 4 : 1 });
  }
  layout(placed);
  return placed;
}

const rowsOf = ({ title, lines }: Box): readonly string[] => (title === "" ? lines : [title, ...lines]);

function drawBox(box: Box, index: number, { x, y, width, height }: Point & Size): string {
  const rows = rowsOf(box).map((row, position) => {
    const paint = position === 0 && box.title !== "" ? `class="faint" fill="${FAINT}"` : `fill="${INK}"`;
    return `<text x="${PADDING}" y="${(position + 1) * LINE_HEIGHT}" ${paint}>${escape(row)}</text>`;
  });
  const outline = `fill="${PAPER}" stroke="${FAINT}" stroke-width="${box.ends ? 2.5 : 1}"`;
  const frame = `<rect width="${round(width)}" height="${round(height)}" rx="6" ${outline}/>`;
  const corner = spell({ x: x - width / 2, y: y - height / 2 });
  return `<g data-block="${index}" transform="translate(${corner})">${frame}${rows.join("")}</g>`;
}

function drawArrow({ points, x, y }: ReturnType<Layout["edge"]>, label?: Arrow["label"]): string {
  const tip = at(points, points.length - 1);
  const before = at(points, points.length - 2);
  // Each bend is the control point of a curve between the middles of its two segments.
  const bends = points.slice(1, -1).map((point, index) => {
    const previous = at(points, index);
    const next = at(points, index + 2);
    return `L${spell(middle(previous, point))} Q${spell(point)} ${spell(middle(point, next))}`;
  });
  const angle = round((Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI);
  const parts = [
    `<path class="line" d="M${spell(at(points, 0))} ${bends.join(" ")} L${spell(tip)}" fill="none" stroke="${FAINT}" stroke-width="1.3"/>`,
    `<path class="tip" d="M0,0 L-8,-4 L-8,4 Z" transform="translate(${spell(tip)}) rotate(${angle})" fill="${FAINT}"/>`,
  ];
  if (label) {
    const halo = `stroke="${PAPER}" stroke-width="6" paint-order="stroke"`;
    const place = `x="${round(x)}" y="${round(y + 4)}" text-anchor="middle"`;
    parts.push(`<text class="faint halo" ${place} fill="${FAINT}" ${halo}>${label}</text>`);
  }
  return parts.join("");
}

const middle = (a: Point, b: Point): Point => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
const round = (value: number): number => Math.round(value * 10) / 10;
const spell = ({ x, y }: Point): string => `${round(x)},${round(y)}`;

/** XML has no way to write the last two characters of the basic plane. */
const escape = (text: string): string =>
  text.replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/[\uFFFE\uFFFF]/g, "\uFFFD");
