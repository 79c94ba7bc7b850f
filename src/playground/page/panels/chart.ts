/** Steps against input size. Everything is placed in percent, so the chart fits any box and its text keeps its size. */
import type { Growth, Measurement } from "../../work/growth.js";
import { counted, element, emptyState, fill, part } from "../dom.js";
import type { Store } from "../store.js";

const SIZES = [5, 10, 20, 50, 100, 1000];
const SVG = "http://www.w3.org/2000/svg";

/** Beyond this ratio between the two sides, a linear scale would flatten one of them. */
const WIDE_APART = 50;

type Side = "left" | "right";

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
    const [left, right] = [highest(growth?.measurements ?? [], "left"), highest(growth?.measurements ?? [], "right")];
    this.logarithmic.checked = right > 0 && Math.max(left / right, right / left) > WIDE_APART;
    this.draw();
  }

  private draw(): void {
    if (!this.growth?.measurements.length) {
      const why = this.growth
        ? "The program did not end in time, even on the smallest inputs."
        : "There is no program to measure.";
      return void fill(part("chart"), emptyState(why));
    }
    const { measurements, names, largest } = this.growth;
    const sides: Side[] = names.right === undefined ? ["left"] : ["left", "right"];
    const most = Math.max(1, ...sides.map((side) => highest(measurements, side)));
    const scale = (this.logarithmic.checked ? logarithmicScale : linearScale)(most);
    const across = (size: number): number => (100 * size) / largest;

    const lines = document.createElementNS(SVG, "svg");
    lines.setAttribute("viewBox", "0 0 100 100");
    lines.setAttribute("preserveAspectRatio", "none");
    const dots = sides.flatMap((side) => {
      const points = measurements.flatMap(({ size, input, [side]: steps }) =>
        steps === undefined ? [] : [{ size, input, steps, x: across(size), y: scale.percent(Number(steps)) }],
      );
      const line = lines.appendChild(document.createElementNS(SVG, "polyline"));
      line.setAttribute("class", side);
      line.setAttribute("points", points.map(({ x, y }) => `${x},${100 - y}`).join(" "));
      return points.map(({ size, input, steps, x, y }) => {
        const title = `${names[side]}, n = ${size}: ${counted(steps, "step")}`;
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
    const keys = sides.map((side) => {
      const reached = measurements.findLast((each) => each[side] !== undefined)?.size ?? 0;
      const cut = reached < largest && ` (too slow or endless beyond n = ${reached})`;
      return element("span", { className: side }, `${side === "left" ? "●" : "■"} ${side}: ${names[side]}`, cut);
    });
    fill(
      part("chart"),
      element("div", { className: "legend" }, ...keys),
      element("div", { className: "plot" }, ...levels, ...sizes, lines, ...dots),
      element(
        "p",
        { className: "faint" },
        "Each point is the slowest input found with values and length up to n. Click one to load it.",
      ),
    );
  }
}

const highest = (measurements: readonly Measurement[], side: Side): number =>
  Math.max(0, ...measurements.map((each) => Number(each[side] ?? 0)));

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
