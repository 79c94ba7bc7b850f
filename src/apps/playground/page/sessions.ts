/** Where sessions come from: examples, drafts and links. Whatever one replaces is put aside, never lost. */
import { UsageError } from "../../../syntax/usage-error.js";
import type { Task } from "../../../verify/grade/task/task.js";
import { Drafts, writingOf } from "../session/drafts.js";
import { BLANK, type Session } from "../session/session.js";
import { sessionForStudents, withholdModel } from "../session/task-session.js";
import { element, fetched, fill, notify, part } from "./dom.js";
import { Lane } from "./lane.js";
import { browserStorage } from "./storage.js";
import { Store } from "./store.js";

/** The build fills this in. */
declare const EXAMPLES: readonly { group: string; title: string; session: Partial<Session> }[];

/** In milliseconds. */
const SAVE_DELAY = 300;

export class Sessions {
  readonly store: Store;
  private readonly stock = new Set(
    [{}, ...EXAMPLES.map(({ session }) => session)].map((each) => writingOf({ ...BLANK, ...each })),
  );
  private readonly drafts = new Drafts(browserStorage, (session) => this.stock.has(writingOf(session)));
  private readonly menu = part<HTMLSelectElement>("examples");
  private readonly lane = new Lane();
  private choices: Partial<Session>[] = [];

  constructor() {
    this.store = new Store(this.drafts.load() ?? { ...BLANK, ...EXAMPLES[0]?.session });
    this.fillMenu();
    addEventListener("storage", () => this.fillMenu());
    this.menu.onchange = () => this.open(this.choices[Number(this.menu.value)] ?? {});
    part("new").onclick = () => this.openProgram(BLANK.files);
    part("share").onclick = () => this.shareSession();
    addEventListener("hashchange", () => void this.followLink());
    this.keepDraft();
  }

  /** Starts afresh, but keeps the machine files and the choice of target unless the opening has its own. */
  open(opening: Partial<Session>): void {
    const { machines, target } = this.store.session;
    this.replace({ ...BLANK, machines, target, ...opening });
  }

  /** Another attempt at the task, if there is one. */
  openProgram(files: Session["files"]): void {
    const { task } = this.store.session;
    if (task) this.replace({ files, leftBreakpoints: [], view: "task" });
    else this.open({ files });
  }

  /** Whether the user has typed nothing yet. */
  get isUntouched(): boolean {
    return this.stock.has(writingOf(this.store.session));
  }

  /** Changes the session in a way that drops something that the user may have typed. */
  replace(changes: Partial<Session>): void {
    const before = this.store.session;
    const kept = writingOf(before) !== writingOf({ ...before, ...changes }) && this.drafts.putAside(before);
    this.store.update(changes);
    this.fillMenu();
    if (!kept) return notify();
    const undo = element("button", { onclick: () => this.open(before) }, "Bring it back");
    notify(`Your draft of ${before.files[0].name} is kept in the Examples menu.`, undo);
  }

  private fillMenu(): void {
    const earlier = this.drafts.earlier().map((session) => {
      const [{ name, text }] = session.files;
      return {
        group: "Your earlier drafts",
        title: `${name}: ${text.trim().slice(0, 40).replace(/\s+/g, " ")}`,
        session,
      };
    });
    const entries = [...EXAMPLES, ...earlier];
    this.choices = entries.map(({ session }) => session);
    const groups = [...new Set(entries.map(({ group }) => group))].map((label) => {
      const options = entries.flatMap(({ group, title }, index) =>
        group === label ? [new Option(title, String(index))] : [],
      );
      return element("optgroup", { label }, ...options);
    });
    fill(this.menu, element("option", { selected: true, hidden: true }, "Examples"), ...groups);
  }

  async followLink(): Promise<void> {
    const { hash } = location;
    const links = /^#v\d+=/.test(hash) && (await fetched(import("../session/link.js")));
    if (!links) return;
    try {
      this.open(links.readLink(hash));
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      notify(`This link cannot be opened. ${error.message}`);
    }
    // From here on it is a draft, and a reload must not bring the link back over the edits.
    history.replaceState(null, "", location.pathname + location.search);
  }

  shareTask(withModel: boolean): void {
    const { task } = this.store.session;
    if (!task) return;
    const remark = `It holds the cases and rules${withModel ? ", and the model, which students can read" : ", and no model"}.`;
    const share = (shared: Task): void => void this.share(sessionForStudents(shared), remark);
    if (withModel) share(task);
    else this.withoutModel(task, share);
  }

  /** A model leaves the page only where that is asked for in so many words. */
  private shareSession(): void {
    const { session } = this.store;
    if (!session.task?.model) return void this.share(session);
    const remark = `It leaves out the model, ${session.task.model.file}, also where that is open in an editor.`;
    this.withoutModel(session.task, (task) => void this.share(withholdModel(session, task), remark));
  }

  private withoutModel(task: Task, use: (task: Task) => void): void {
    if (!task.model) return use(task);
    this.lane.ask("taskForStudents", task, (reply) => ("value" in reply ? use(reply.value) : notify(reply.problem)));
  }

  private async share(session: Session, remark?: string): Promise<void> {
    const links = await fetched(import("../session/link.js"));
    if (!links) return;
    try {
      const link = new URL(links.writeLink(session), location.href).href;
      const field = element("input", { value: link, readOnly: true, ariaLabel: "Link", onfocus: () => field.select() });
      // The clipboard is missing on plain HTTP, and may be refused anywhere.
      const copied = await Promise.resolve()
        .then(() => navigator.clipboard.writeText(link))
        .then(
          () => true,
          () => false,
        );
      const isLocal = ["127.0.0.1", "localhost"].includes(location.hostname);
      const reach = isLocal ? " It opens wherever rmx playground runs at this port." : "";
      notify(`${copied ? "The link is copied." : "Copy this link."}${remark ? ` ${remark}` : ""}${reach}`, field);
      field.focus();
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      notify(error.message);
    }
  }

  private keepDraft(): void {
    let timer: number | undefined;
    let warned = false;
    const save = (): void => {
      if (timer === undefined) return;
      clearTimeout(timer);
      timer = undefined;
      const saved = this.drafts.save(this.store.session);
      // Saving puts aside what another tab has left in the storage.
      if (document.activeElement !== this.menu) this.fillMenu();
      if (saved || warned) return;
      warned = true;
      notify("This browser will not keep your draft. Save your work before you leave the page.");
    };
    this.store.watch("all", () => (timer ??= window.setTimeout(save, SAVE_DELAY)));
    addEventListener("pagehide", save);
  }
}
