/** Building the page. Strings become text nodes and nothing else, so a program's text can never become markup. */
export type Child = Node | string | false | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], "innerHTML" | "outerHTML">> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(Object.assign(document.createElement(tag), properties), ...children);
}

/** Replaces what an element holds. */
export function fill<Parent extends Element>(parent: Parent, ...children: Child[]): Parent {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
  return parent;
}

/** An element of index.html. */
export function part<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const found = document.querySelector<Kind>(`#${id}`);
  if (!found) throw new Error(`The page has no element "${id}".`);
  return found;
}

export const badge = (kind: string, text = kind): HTMLElement => element("span", { className: `badge ${kind}` }, text);
export const message = (kind: "error" | "warning", text: string): HTMLElement =>
  element("p", {}, badge(kind), ` ${text}`);
export const faint = (text: string): HTMLElement => element("span", { className: "faint" }, text);
export const emptyState = (text: string): HTMLElement => element("p", { className: "empty" }, text);

const MOST_DIGITS = 15;

export function counted(count: number | bigint, noun: string): string {
  const digits = String(count);
  if (digits.length > MOST_DIGITS) return `about ${digits[0]}.${digits[1]} × 10^${digits.length - 1} ${noun}s`;
  return `${count.toLocaleString("en")} ${noun}${digits === "1" ? "" : "s"}`;
}

/** Marks the one button of a group that has this value. */
export function press(group: HTMLElement, value: string): void {
  for (const button of group.querySelectorAll("button")) button.ariaPressed = String(button.value === value);
}

export function onPress(group: HTMLElement, react: (value: string) => void): void {
  group.addEventListener("click", ({ target }) => {
    const button = (target as Element).closest("button");
    if (button) react(button.value);
  });
}

/** Brings a stretch of a scrolling box into view. Unlike `scrollIntoView`, it never moves the page itself. */
export function reveal(box: HTMLElement, top: number, bottom: number): void {
  if (top >= box.scrollTop && bottom <= box.scrollTop + box.clientHeight) return;
  box.scrollTop = top - Math.max(0, box.clientHeight - (bottom - top)) / 2;
}

/** Waits for a part of the page that is fetched on demand. Nothing, with a notice, if it cannot be had. */
export const fetched = <Module>(loading: Promise<Module>): Promise<Module | undefined> =>
  loading.catch(() => void notify("A part of the page could not be fetched. Is its server still running?"));

/** Shows a message under the toolbar until it is dismissed or replaced. Without one, it clears the place. */
export function notify(message?: string, ...extras: Child[]): void {
  if (message === undefined) return part("notice").replaceChildren();
  const dismiss = element("button", { className: "quiet end", ariaLabel: "Dismiss", onclick: () => notify() }, "×");
  fill(part("notice"), element("p", {}, message), ...extras, dismiss);
}
