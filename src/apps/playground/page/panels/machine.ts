/** One machine's registers, tapes and step count. */
import type { MachineView, TapeView } from "../../work/track.js";
import { badge, counted, element, emptyState, faint, fill, reveal, type Child } from "../dom.js";

/** `before` is what the card showed last, against which changed registers are marked. */
export function showMachine(card: HTMLElement, view: MachineView | string, before: MachineView | undefined): void {
  if (typeof view === "string") return void fill(card, emptyState(view));
  const { input, output, rawInput, rawOutput } = view;
  const classOfInput = (index: number): string =>
    index < input.read ? "read" : index === input.read ? "under-head" : "";
  fill(
    card,
    heading(view),
    view.remark !== undefined && element("p", {}, view.remark),
    element(
      "div",
      { className: "tapes" },
      tape("input", cells(input, classOfInput), encoded(rawInput)),
      tape("output", cells(output), encoded(rawOutput)),
    ),
    registers(view, before),
  );
  // A running machine is watched for its registers, and one that has ended for its result.
  const focus = card.querySelector<HTMLElement>(view.status === "running" ? ".changed" : "header");
  if (focus) reveal(card, focus.offsetTop, focus.offsetTop + focus.offsetHeight);
}

function heading({ dialect, status, next, steps, rounded }: MachineView): HTMLElement {
  const coming = next === undefined ? [] : ["next ", element("code", {}, next)];
  return element(
    "header",
    {},
    element("h2", {}, dialect),
    status !== "running" && badge(status, status === "limit" ? "stopped" : status),
    rounded && badge("warning", "rounded"),
    element("span", { className: "next" }, ...coming),
    element("b", { className: "steps" }, counted(steps, "step")),
  );
}

function registers({ registers, hiddenRegisters }: MachineView, before: MachineView | undefined): HTMLElement {
  const earlier = new Map(before?.registers.map(({ name, value }) => [name, value]));
  const boxes = registers.map(({ name, value, accumulator }) => {
    const title = accumulator ? "The accumulator" : "";
    const box = element("div", { className: "register", title }, element("dt", {}, name), element("dd", {}, value));
    box.classList.toggle("accumulator", accumulator);
    box.classList.toggle("changed", before !== undefined && earlier.get(name) !== value);
    return box;
  });
  const rest = hiddenRegisters > 0 && faint(`and ${hiddenRegisters.toLocaleString("en")} more`);
  return element("dl", { className: "registers" }, ...boxes, rest);
}

function tape(name: string, values: readonly Child[], raw: readonly Child[]): HTMLElement {
  const content = element("span", { className: "cells" }, ...values, ...raw);
  return element("div", { className: `tape ${name}` }, element("span", {}, name), content);
}

function cells({ values, count }: TapeView, classOf: (index: number) => string = () => "written"): Child[] {
  if (count === 0) return [faint("empty")];
  const shown = values.map((value, index) => element("span", { className: `cell ${classOf(index)}` }, value));
  return [count > values.length && faint(`${values.length} of ${count.toLocaleString("en")}:`), ...shown];
}

const encoded = (raw: TapeView | undefined): Child[] =>
  raw && raw.count > 0 ? [faint("encoded as"), ...cells(raw, () => "read")] : [];
