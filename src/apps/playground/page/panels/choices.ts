/** The controls that each set a field of the session. */
import { byFamily } from "../../../../machines/families.js";
import { LANGUAGES, VIEWS } from "../../session/session.js";
import { element, fill, onPress, part, press } from "../dom.js";
import type { Store } from "../store.js";
import type { CodePanel } from "./code.js";

type TextKey = "dialect" | "rivalDialect" | "target" | "range" | "given" | "settings" | "input";

const group = (label: string, members: readonly { name: string; title: string }[]): HTMLElement =>
  element("optgroup", { label }, ...members.map(({ name, title }) => element("option", { value: name, title }, name)));

export function setUpChoices(store: Store, code: CodePanel): void {
  const detectLeft = new Option("Any machine", "");
  const detectRight = new Option("Any machine", "");
  let listed: string | undefined;
  const fillMenus = (): void => {
    const { dialect, rivalDialect, target } = store.session;
    const names = [...code.dialects, ...LANGUAGES].map(({ name }) => name);
    // A choice stays in its menu while its machine file has errors.
    const isMissing = (name: string): boolean => name !== "" && !names.includes(name);
    const contents = JSON.stringify([code.dialects, [dialect, rivalDialect, target].filter(isMissing)]);
    if (contents === listed) return;
    listed = contents;
    const fillMenu = (id: string, chosen: string, before: Node[], after: Node[]): void => {
      const families = [...byFamily(code.dialects)].map(([label, members]) => group(label, members));
      const missing = isMissing(chosen) && new Option(chosen, chosen);
      fill(part<HTMLSelectElement>(id), ...before, ...families, ...after, missing).value = chosen;
    };
    fillMenu("dialect", dialect, [detectLeft], []);
    fillMenu("rival-dialect", rivalDialect, [detectRight], []);
    const languages = LANGUAGES.map(({ name, title }) => new Option(title, name));
    fillMenu("target", target, [], [element("optgroup", { label: "Languages" }, ...languages)]);
  };
  store.watch(["dialect", "rivalDialect", "target"], fillMenus);
  code.onListings = ({ left, right }) => {
    fillMenus();
    const { dialect, rivalDialect } = store.session;
    detectLeft.text = left.dialect && dialect === "" ? `${left.dialect} (auto)` : "Any machine";
    detectRight.text = right.dialect && rivalDialect === "" ? `${right.dialect} (auto)` : "Any machine";
  };

  const bind = (id: string, key: TextKey): void => {
    const control = part<HTMLInputElement | HTMLSelectElement>(id);
    control.oninput = () => store.update({ [key]: control.value, ...(key === "target" && { rightBreakpoints: [] }) });
    store.watch([key], (session) => {
      if (control.value !== session[key]) control.value = session[key];
    });
  };
  bind("dialect", "dialect");
  bind("rival-dialect", "rivalDialect");
  bind("target", "target");
  bind("range", "range");
  bind("given", "given");
  bind("settings", "settings");
  bind("input", "input");

  onPress(part("views"), (value) => store.update({ view: VIEWS.find((view) => view === value) ?? "code" }));
  store.watch(["view"], ({ view }) => press(part("views"), (part("stage").dataset.view = view)));

  onPress(part("modes"), (mode) => {
    const { comparing, rival, view } = store.session;
    if (comparing === (mode === "compare")) return;
    // An empty right side starts from the translation, which is the handiest thing to tamper with.
    const isMachine = code.dialects.some(({ name }) => name === store.session.target);
    const start = rival.trim() === "" && isMachine ? { rival: code.listings?.emitted?.text ?? "" } : {};
    const entering = { ...start, view: view === "passes" ? "code" : view };
    store.update({ comparing: !comparing, rightBreakpoints: [], ...(!comparing && entering) });
  });
  store.watch(["comparing", "target"], ({ comparing, target }) => {
    part("stage").dataset.comparing = String(comparing);
    press(part("modes"), comparing ? "compare" : "translate");
    const isLanguage = !comparing && LANGUAGES.some(({ name }) => name === target);
    part("range-label").hidden = isLanguage;
    part("save-right").classList.toggle("end", isLanguage);
  });
}
