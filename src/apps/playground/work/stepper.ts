/** Steps both programs together. Where they stand depends only on the position, so going back is running again. */
import type { Source } from "../../../machines/dialect.js";
import type { Exact } from "../../../model/number.js";
import { checkInput, parseInput } from "../../../run/input.js";
import { withRoomFor } from "../../../run/open-inputs.js";
import { UsageError } from "../../../syntax/usage-error.js";
import type { Breakpoints } from "../session/session.js";
import { Follower } from "./follower.js";
import type { Programs } from "./programs.js";
import { Track, type MachineView } from "./track.js";

export interface Moment {
  readonly position: number;
  /** A side's machine, or why it cannot run. A side with no program has neither. */
  readonly left?: MachineView | string;
  readonly right?: MachineView | string;
  /** Whether the translation could not keep up with the source. */
  readonly behind: boolean;
  readonly finished: boolean;
}

/** The moments before one that was reached by going back are kept, so that going further back is immediate. */
const REMEMBERED = 50;

/** Both machines on their way through one run. */
class Pair {
  position = 0;
  private readonly left?: Track;
  private readonly right?: Track;
  private readonly follower?: Follower;
  private readonly refusals: { left?: string; right?: string } = {};

  constructor({ left, right, translation, problem }: Programs, input: string) {
    const start = (side: "left" | "right", source: Source | undefined): Track | undefined => {
      try {
        const values: Iterable<Exact> = input.trim() === "" ? (left?.header.defaultInput ?? []) : parseInput(input);
        if (!source) return undefined;
        const checked = [...checkInput(source, values)];
        return new Track(withRoomFor(source, checked), checked);
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        this.refusals[side] = error.message;
        return undefined;
      }
    };
    if (left && !right && problem !== undefined)
      this.refusals.right = "There is nothing to run on this side: see the error above.";
    [this.left, this.right] = [start("left", left), start("right", right)];
    if (!translation || !this.left || !this.right) return;
    this.follower = new Follower(this.left, this.right, (line) => translation.lines[line - 1]?.origins ?? []);
    if (this.left.ending) this.follower.follow(undefined, (effort) => this.right?.advance(effort));
  }

  get finished(): boolean {
    return [this.left, this.right].every((track) => !track || track.ending);
  }

  /** Whether it has come to a breakpoint. The translation's count when it passes them. */
  step(breakpoints?: Breakpoints): boolean {
    const { left, right, follower } = this;
    this.position++;
    let stops = false;
    const stepRight = (effort: number): void => {
      right?.advance(effort);
      stops ||= breakpoints !== undefined && isAt(right, (_, line) => breakpoints.rightBreakpoints.includes(line));
    };
    const done = left?.next.note.origins[0];
    left?.advance(1);
    if (follower) follower.follow(done, stepRight);
    else stepRight(1);
    const spots = breakpoints?.leftBreakpoints;
    return stops || (!!spots && isAt(left, (file, line) => spots.some((s) => s.line === line && s.file === file)));
  }

  moment(): Moment {
    const { position, finished, refusals } = this;
    const left = this.left?.view() ?? refusals.left;
    const right = this.right?.view() ?? refusals.right;
    return { position, left, right, behind: this.follower?.behind ?? false, finished };
  }
}

function isAt(track: Track | undefined, isMarked: (file: string, line: number) => boolean): boolean {
  if (!track || track.ending) return false;
  const node = track.next;
  const [origin] = node.note.origins;
  return (node.kind === "skip" && node.signal === "breakpoint") || (!!origin && isMarked(origin.file, origin.line));
}

export class Stepper {
  private pair: Pair;
  private readonly remembered = new Map<number, Moment>();

  constructor(
    readonly programs: Programs,
    readonly input: string,
  ) {
    this.pair = new Pair(programs, input);
  }

  /** The moment at a position, or the last one if both programs end before it. */
  seek(position: number): Moment {
    const known = this.remembered.get(position);
    if (known) return known;
    const back = position < this.pair.position;
    if (back) this.remembered.clear();
    this.moveTo(back ? Math.max(0, position - REMEMBERED) : position);
    while (this.pair.position < position && !this.pair.finished) {
      this.remembered.set(this.pair.position, this.pair.moment());
      this.pair.step();
    }
    return this.pair.moment();
  }

  /** Runs on from a position until a breakpoint, the end, or until `isTimeUp` says so. */
  run(position: number, breakpoints: Breakpoints, isTimeUp: () => boolean): Moment & { readonly stopped: boolean } {
    this.moveTo(position);
    let stopped = this.pair.finished;
    while (!stopped) {
      stopped = this.pair.step(breakpoints) || this.pair.finished;
      if (isTimeUp()) break;
    }
    return { ...this.pair.moment(), stopped };
  }

  private moveTo(position: number): void {
    if (position < this.pair.position) this.pair = new Pair(this.programs, this.input);
    while (this.pair.position < position && !this.pair.finished) this.pair.step();
  }
}
