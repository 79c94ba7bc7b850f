/** The controls that each set a field of the session. */
import { LANGUAGES, VIEWS } from "../../session/session.js";
import type { DialectFacts } from "../../work/tasks.js";
import { element, fill, onPress, part, press } from "../dom.js";
import type { Store } from "../store.js";
import type { CodePanel } from "./code.js";

type TextKey = "dialect" | "rivalDialect" | "target" | "range" | "input";

export function setUpChoices(store: Store, dialects: readonly DialectFacts[], code: CodePanel): void {
  const machines = (): HTMLOptionElement[] =>
    dialects.map(({ name, title }) => element("option", { value: name, title }, name));
  const [detectLeft, detectRight] = [new Option("Any machine", ""), new Option("Any machine", "")];
  fill(part("dialect"), detectLeft, ...machines());
  fill(part("rival-dialect"), detectRight, ...machines());
  fill(part("target"), ...machines(), ...LANGUAGES.map(({ name, title }) => new Option(title, name)));
  code.onListings = ({ left, right }) => {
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
  bind("input", "input");

  onPress(part("views"), (value) => store.update({ view: VIEWS.find((view) => view === value) ?? "code" }));
  store.watch(["view"], ({ view }) => press(part("views"), (part("stage").dataset.view = view)));

  onPress(part("modes"), (mode) => {
    const { comparing, rival, view } = store.session;
    if (comparing === (mode === "compare")) return;
    // An empty right side starts from the translation, which is the handiest thing to tamper with.
    const isMachine = dialects.some(({ name }) => name === store.session.target);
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
