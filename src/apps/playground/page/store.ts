import { SETUP_KEYS, type Session } from "../session/session.js";

type Key = keyof Session;

/** Holds the session, and tells each part of the page when the fields that it shows have changed. */
export class Store {
  private readonly watchers: { readonly keys: readonly Key[] | "all"; readonly react: () => void }[] = [];

  constructor(public session: Session) {}

  /** A change to the programs or their input starts the run again, unless it comes with a position. */
  update(changes: Partial<Session>): void {
    const before = this.session;
    const restarts = [...SETUP_KEYS, "input" as const].some((key) => key in changes && changes[key] !== before[key]);
    const after = (this.session = { ...before, ...(restarts && { position: 0 }), ...changes });
    for (const { keys, react } of this.watchers) {
      if (keys === "all" || keys.some((key) => before[key] !== after[key])) react();
    }
  }

  /** Reacts once at the start, too. */
  watch(keys: readonly Key[] | "all", react: (session: Session) => void): void {
    this.watchers.push({ keys, react: () => react(this.session) });
    react(this.session);
  }
}
