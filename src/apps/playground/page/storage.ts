import type { Storage } from "../session/drafts.js";

/** Where storage is forbidden, merely naming `localStorage` throws. This throws only when it is used. */
export const browserStorage: Storage = {
  getItem: (key) => localStorage.getItem(key),
  setItem: (key, value) => localStorage.setItem(key, value),
};

/** A switch that the browser remembers, and that the style sheet sees as a data attribute of the root. */
export function setUpPreference(button: HTMLElement, byDefault: () => boolean): void {
  const key = `rmx.v1.${button.id}`;
  const apply = (value: string): void => {
    document.documentElement.dataset[button.id] = button.ariaPressed = value;
  };
  const remembering = (act: () => void): void => {
    try {
      act();
    } catch {
      // Without storage, the choice lasts until the page is closed.
    }
  };
  button.ariaPressed = String(byDefault());
  remembering(() => {
    const stored = localStorage.getItem(key);
    if (stored !== null) apply(stored);
  });
  button.onclick = () => {
    const value = String((document.documentElement.dataset[button.id] ?? String(byDefault())) !== "true");
    apply(value);
    remembering(() => localStorage.setItem(key, value));
  };
}
