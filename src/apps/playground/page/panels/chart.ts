/** Steps against input size. Everything is placed in percent, so the chart fits any box and its text keeps its size. */
import type { Curve, Growth } from "../../work/growth.js";
import { counted, element, emptyState, fill, part } from "../dom.js";
import type { Store } from "../store.js";

const SIZES = [5, 10, 20, 50, 100, 1000];
const SVG = "http://www.w3.org/2000/svg";

/** Beyond this ratio between the two sides, a linear scale would flatten one of them. */
const WIDE_APART = 50;

interface Scale {
  readonly levels: readonly number[];
  readonly percent: (steps: number) => number;
}

export class ChartPanel {
  private readonly logarithmic = part<HTMLInputElement>("logarithmic");
  private growth: Growth | undefined;

  constructor(private readonly store: Store) {
    const choice = fill(part<HTMLSelectElement>("largest"), ...SIZES.map((size) => new Option(String(size))));
    choice.oninput = () => store.update({ largest: Number(choice.value) });
    store.watch(["largest"], ({ largest }) => (choice.value = String(largest)));
    this.logarithmic.oninput = () => this.draw();
  }

  show(growth: Growth | undefined): void {
    this.growth = growth;
    const heights = growth?.curves.map(heightOf) ?? [];
    this.logarithmic.checked = Math.max(...heights) > WIDE_APART * Math.min(...heights);
    this.draw();
  }

  private draw(): void {
    if (!this.growth) return void fill(part("chart"), emptyState("There is no program to measure."));
    const { curves, largest } = this.growth;
    const scale = (this.logarithmic.checked ? logarithmicScale : linearScale)(Math.max(...curves.map(heightOf)));
    const across = (size: number): number => (100 * size) / largest;

    const lines = document.createElementNS(SVG, "svg");
    lines.setAttribute("viewBox", "0 0 100 100");
    lines.setAttribute("preserveAspectRatio", "none");
    const dots = curves.flatMap(({ side, dialect, points }) => {
      const spots = points.map((point) => ({ ...point, x: across(point.size), y: scale.percent(Number(point.steps)) }));
      const line = lines.appendChild(document.createElementNS(SVG, "polyline"));
      line.setAttribute("class", side);
      line.setAttribute("points", spots.map(({ x, y }) => `${x},${100 - y}`).join(" "));
      return spots.map(({ size, input, steps, x, y }) => {
        const title = `${dialect}, n = ${size}: ${counted(steps, "step")}`;
        const load = (): void => this.store.update({ input });
        return placed(element("button", { className: side, title, ariaLabel: title, onclick: load }), x, y);
      });
    });
    const levels = scale.levels.map((level) =>
      placed(element("div", { className: "level" }, element("span", {}, abridge(level))), 0, scale.percent(level)),
    );
    const sizes = linearScale(largest)
      .levels.filter((size) => size <= largest)
      .map((size) => placed(element("span", { className: "size" }, size === 0 ? "n = 0" : String(size)), across(size)));
    fill(
      part("chart"),
      element("div", { className: "legend" }, ...curves.map((curve) => keyOf(curve, largest))),
      element("div", { className: "plot" }, ...levels, ...sizes, lines, ...dots),
      element(
        "p",
        { className: "faint" },
        "Each point is the slowest input found with values up to n. Click one to load it.",
      ),
    );
  }
}

const heightOf = ({ points }: Curve): number => Math.max(1, Number(points.at(-1)?.steps ?? 0));

function keyOf({ side, dialect, points }: Curve, largest: number): HTMLElement {
  const reached = points.at(-1)?.size ?? 0;
  const cut = reached < largest && ` (too slow or endless beyond n = ${reached})`;
  return element("span", { className: side }, `${side === "left" ? "●" : "■"} ${side}: ${dialect}`, cut);
}

function placed(item: HTMLElement, left: number, bottom?: number): HTMLElement {
  item.style.left = `${left}%`;
  if (bottom !== undefined) item.style.bottom = `${bottom}%`;
  return item;
}

function linearScale(most: number): Scale {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(most / 5)));
  const gap = power * ([1, 2, 5].find((factor) => most <= 6 * factor * power) ?? 10);
  const count = Math.ceil(most / gap);
  const levels = Array.from({ length: count + 1 }, (_, index) => index * gap);
  return { levels, percent: (steps) => (100 * steps) / (count * gap) };
}

function logarithmicScale(most: number): Scale {
  const { levels, percent } = linearScale(Math.max(1, Math.log10(most)));
  return { levels: levels.map((level) => 10 ** level), percent: (steps) => percent(Math.log10(Math.max(1, steps))) };
}

const abridge = (steps: number): string =>
  steps.toLocaleString("en", { notation: steps < 1e15 ? "compact" : "scientific" });
