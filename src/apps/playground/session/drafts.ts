/** The session that survives a reload, and the earlier ones that were put aside to make room for another. */
import { readSession, type Session } from "./session.js";

/** The part of a browser's storage that drafts need. Either method may throw. */
export interface Storage {
  getItem(key: string): string | null;
  setItem(key: string, value: string): void;
}

const CURRENT = "rmx.v1.draft";
const EARLIER = "rmx.v1.earlier";
const MOST_EARLIER = 20;

/** What a person has typed, as opposed to where they are looking. */
export const writingOf = ({ files, machines, rival, task }: Session): string =>
  JSON.stringify([files, machines, rival, task]);

export class Drafts {
  /** The writing that this page last saw in storage. Anything else there is the work of another tab. */
  private known: string | undefined;
  /** Stands in for the stored list while the storage refuses it. */
  private unstored: Session[] | undefined;

  /** `isStock` tells the sessions that are not worth keeping, such as an example as it came. */
  constructor(
    private readonly storage: Storage,
    private readonly isStock: (session: Session) => boolean,
  ) {}

  load(): Session | undefined {
    const [session] = this.read(CURRENT);
    this.known = session && writingOf(session);
    return session;
  }

  /** Whether the storage took it. */
  save(session: Session): boolean {
    const [stored] = this.read(CURRENT);
    if (stored && writingOf(stored) !== this.known) this.putAside(stored);
    const saved = this.write(CURRENT, [session]);
    if (saved) this.known = writingOf(session);
    return saved;
  }

  /** The latest first. */
  earlier(): Session[] {
    return this.unstored ?? this.read(EARLIER);
  }

  /** Whether there was anything to keep. */
  putAside(session: Session): boolean {
    if (this.isStock(session)) return false;
    const others = this.earlier().filter((other) => writingOf(other) !== writingOf(session));
    const sessions = [session, ...others].slice(0, MOST_EARLIER);
    this.unstored = this.write(EARLIER, sessions) ? undefined : sessions;
    return true;
  }

  private read(key: string): Session[] {
    try {
      return (JSON.parse(this.storage.getItem(key) ?? "[]") as unknown[]).map(readSession);
    } catch {
      return [];
    }
  }

  private write(key: string, sessions: readonly Session[]): boolean {
    try {
      this.storage.setItem(key, JSON.stringify(sessions));
      return true;
    } catch {
      return false;
    }
  }
}
