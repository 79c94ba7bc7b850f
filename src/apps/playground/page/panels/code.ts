/** The two editors, with the links between their lines. */
import type { Extension } from "@codemirror/state";
import { hasErrors, type Diagnostic } from "../../../../syntax/diagnostic.js";
import { LANGUAGES, SETUP_KEYS, withProgram, type Session, type Spot, type TextFile } from "../../session/session.js";
import type { Emitted, Listings } from "../../work/listings.js";
import type { DialectFacts } from "../../work/machines.js";
import type { Reply } from "../../work/tasks.js";
import { element, fill, message, onPress, part, press } from "../dom.js";
import { Editor } from "../editor/editor.js";
import { MACHINE_FILE_LANGUAGE, programLanguage, scriptLanguage } from "../editor/highlighting.js";
import type { Lane } from "../lane.js";
import type { Store } from "../store.js";
import { describeReading, showProblems } from "./problems.js";

export class CodePanel {
  /** The latest findings about the two sides. `onListings` hears of each change. */
  listings: Listings | undefined;
  onListings: ((listings: Listings) => void) | undefined;

  private readonly left: Editor;
  private readonly right: Editor;
  /** By what sets them apart, so that an editor is set up again only when that changes. */
  private readonly languages = new Map<string, Extension>();
  private shownName = "";
  private position: { left?: Spot; right?: Spot } = {};
  private links: Emitted["links"] = [];

  constructor(
    private readonly store: Store,
    private readonly builtIn: readonly DialectFacts[],
    lane: Lane,
  ) {
    this.left = new Editor(part("left-editor"), "Source program", {
      edited: (text, lines) => this.editLeft(text, lines),
      pointed: (line) => this.pointLeft(line),
    });
    this.right = new Editor(part("right-editor"), "Translation or second program", {
      edited: (rival, rightBreakpoints) =>
        store.update({ rightBreakpoints, ...(store.session.comparing && { rival }) }),
      pointed: (line) => this.pointRight(line),
    });
    onPress(part("tabs"), (name) => this.showFile(name));
    part("promote").onclick = () => store.update({ files: withProgram(store.session.files, this.file), dialect: "" });

    store.watch(["files", "machines"], () => this.showFiles());
    store.watch(["comparing", "rival"], ({ comparing, rival }) => this.right.show(comparing ? rival : "", comparing));
    store.watch(["leftBreakpoints", "rightBreakpoints"], () => this.showBreakpoints());
    store.watch(["view"], ({ position }) => this.markPosition(position > 0));
    store.watch(SETUP_KEYS, (session) => {
      part("stage").ariaBusy = "true";
      lane.ask("listings", session, (reply) => this.receive(reply));
    });
  }

  /** The file on the left. */
  get file(): TextFile {
    return this.tabs.find(({ name }) => name === this.shownName) ?? this.store.session.files[0];
  }

  /** The built-in dialects, and those of the machine files, which take the place of any with the same name. */
  get dialects(): DialectFacts[] {
    const own = this.listings?.machines ?? [];
    return [...this.builtIn.filter(({ name }) => !own.some((machine) => machine.name === name)), ...own];
  }

  private get tabs(): TextFile[] {
    const { files, machines } = this.store.session;
    return [...files, ...machines];
  }

  private get showsMachine(): boolean {
    return this.store.session.machines.includes(this.file);
  }

  get rightText(): string {
    return this.right.text;
  }

  /** Marks where each machine stands. A right side that has no machine follows the left through its links. */
  showPosition(left: Spot | undefined, right: Spot | undefined, follow: boolean): void {
    this.position = { left, right };
    if (left && follow && left.file !== this.file.name) this.showFile(left.file);
    this.markPosition(follow);
  }

  private markPosition(follow: boolean): void {
    const { left, right } = this.position;
    this.left.mark("current", left?.file === this.file.name ? [left.line] : [], follow);
    const inCalledFile = this.store.session.comparing && this.store.session.files.some((f) => f.name === right?.file);
    this.right.mark("current", inCalledFile ? [] : right ? [right.line] : this.linesFrom(left), follow);
  }

  private editLeft(text: string, lines: readonly number[]): void {
    const { file } = this;
    const { files, machines, leftBreakpoints } = this.store.session;
    const replace = (each: TextFile): TextFile => (each === file ? { ...file, text } : each);
    if (this.showsMachine)
      return this.store.update({ machines: text === file.text ? machines : machines.map(replace) });
    const [program, ...called] = files;
    const elsewhere = leftBreakpoints.filter((spot) => spot.file !== file.name);
    this.store.update({
      files: text === file.text ? files : [replace(program), ...called.map(replace)],
      leftBreakpoints: elsewhere.concat(lines.map((line) => ({ file: file.name, line }))),
    });
  }

  private pointLeft(line: number | undefined): void {
    const lines = this.linesFrom(line === undefined ? undefined : { file: this.file.name, line });
    this.left.mark("linked", line !== undefined && lines.length > 0 ? [line] : [], false);
    this.right.mark("linked", lines, true);
  }

  private pointRight(line = 0): void {
    const spots = (this.links[line - 1] ?? []).filter(({ file }) => file === this.file.name);
    this.right.mark("linked", spots.length > 0 ? [line] : [], false);
    this.left.mark(
      "linked",
      spots.map((spot) => spot.line),
      true,
    );
  }

  private linesFrom(spot: Spot | undefined): number[] {
    const isSpot = ({ file, line }: Spot): boolean => line === spot?.line && file === spot.file;
    return this.links.flatMap((spots, index) => (spots.some(isSpot) ? [index + 1] : []));
  }

  private showFiles(): void {
    const { files } = this.store.session;
    const tabs = part("tabs");
    const names = this.tabs.map(({ name }) => name);
    if (tabs.dataset.names === JSON.stringify(names)) return this.left.show(this.file.text, true);
    tabs.dataset.names = JSON.stringify(names);
    fill(tabs, ...names.map((name) => element("button", { value: name }, name)));
    this.showFile(files[0].name);
  }

  showFile(name: string): void {
    this.shownName = name;
    press(part("tabs"), this.file.name);
    const isProgram = this.file === this.store.session.files[0];
    part("promote").hidden = isProgram || this.showsMachine;
    part("close-machine").hidden = !this.showsMachine;
    this.left.show(this.file.text, true);
    this.left.setLanguage(this.showsMachine ? MACHINE_FILE_LANGUAGE : this.languageOf(this.listings?.left.dialect));
    this.left.setNumbers((isProgram && this.listings?.left.numbers) || new Map());
    this.showBreakpoints();
    this.markPosition(false);
    this.left.setDiagnostics(this.listings?.left.diagnostics.filter(({ file }) => file === this.file.name) ?? []);
  }

  private showBreakpoints(): void {
    const { leftBreakpoints, rightBreakpoints } = this.store.session;
    this.left.setBreakpoints(leftBreakpoints.filter(({ file }) => file === this.file.name).map(({ line }) => line));
    this.right.setBreakpoints(rightBreakpoints);
  }

  private receive(reply: Reply<Listings>): void {
    const { session } = this.store;
    const nothing = { diagnostics: [], numbers: new Map<number, number>() };
    const listings: Listings =
      "value" in reply
        ? reply.value
        : { left: nothing, right: nothing, machines: this.listings?.machines ?? [], problem: reply.problem };
    const { left, right, emitted, problem, warnings = [] } = (this.listings = listings);
    this.links = emitted?.links ?? [];
    // While a line is half typed, the last translation stays in view, dimmed.
    const isBlank = session.files[0].text.trim() === "";
    const subject = `${session.files[0].name} as ${session.target}`;
    // A target that refuses a sound program has nothing to show, least of all another machine's text.
    const isRefused = problem !== undefined && left.dialect !== undefined && !hasErrors(left.diagnostics);
    if (!session.comparing && (emitted || isBlank || isRefused)) this.right.show(emitted?.text ?? "", false, subject);
    part("right").classList.toggle("stale", !session.comparing && !emitted && !isBlank);

    this.showFile(this.file.name);
    this.markPosition(session.position > 0);
    this.right.setNumbers(right.numbers);
    this.right.setDiagnostics(right.diagnostics.filter(({ file }) => !session.files.some(({ name }) => name === file)));
    this.highlightRight(listings, session);

    const facts = this.dialects.find(({ name }) => name === left.dialect);
    showProblems(part("left-problems"), left.diagnostics, describeReading(facts), (place) => this.goTo(place));
    const messages = [
      problem !== undefined && message("error", problem),
      ...warnings.map((text) => message("warning", text)),
    ];
    showProblems(part("right-problems"), right.diagnostics, false, (place) => this.goTo(place), messages);
    this.onListings?.(listings);
    part("stage").ariaBusy = "false";
  }

  private languageOf(dialect: string | undefined): Extension {
    const facts = this.dialects.find(({ name }) => name === dialect);
    if (!facts) return [];
    const key = JSON.stringify([facts.marks.pattern.source, facts.keywords]);
    const language = this.languages.get(key) ?? programLanguage(facts);
    this.languages.set(key, language);
    return language;
  }

  private highlightRight({ right }: Listings, { comparing, target }: Session): void {
    if (comparing || !LANGUAGES.some(({ name }) => name === target)) {
      return this.right.setLanguage(this.languageOf(right.dialect));
    }
    void scriptLanguage().then((language) => {
      if (this.listings?.right === right) this.right.setLanguage(language);
    });
  }

  private goTo({ file, line, column }: Diagnostic): void {
    const isLeft = this.tabs.some(({ name }) => name === file);
    this.store.update({ view: "code" });
    if (isLeft) this.showFile(file);
    (isLeft ? this.left : this.right).goTo(line, column);
  }
}
