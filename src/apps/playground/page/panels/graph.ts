import type { Drawing } from "../../work/tasks.js";
import { emptyState, fill, reveal } from "../dom.js";

/** The picture is drawn for text of this many pixels, and scaled with the page's. */
const PIXELS_PER_REM = 15;

/** One side's control-flow graph, with the block marked that its machine is in. */
export class GraphPanel {
  private block: number | undefined;

  constructor(private readonly place: HTMLElement) {}

  show(drawing: Drawing | undefined): void {
    if (!drawing) return void fill(this.place, emptyState("There is no machine's program to draw on this side."));
    if ("problem" in drawing) return void fill(this.place, emptyState(drawing.problem));
    const picture = new DOMParser().parseFromString(drawing.svg, "image/svg+xml").documentElement;
    const inRem = (name: string): string => `${Number(picture.getAttribute(name)) / PIXELS_PER_REM}rem`;
    Object.assign(picture.style, { width: inRem("width"), height: inRem("height") });
    fill(this.place, picture);
    this.mark(this.block);
  }

  mark(block: number | undefined): void {
    const { place } = this;
    this.block = block;
    place.querySelector(".current")?.classList.remove("current");
    const box = place.querySelector(`[data-block="${block}"]`);
    if (!box) return;
    box.classList.add("current");
    const inner = box.getBoundingClientRect();
    const outer = place.getBoundingClientRect();
    const top = inner.top - outer.top + place.scrollTop;
    reveal(place, top, top + inner.height);
    if (inner.left < outer.left || inner.right > outer.right)
      place.scrollLeft += inner.left - outer.left - (outer.width - inner.width) / 2;
  }
}
