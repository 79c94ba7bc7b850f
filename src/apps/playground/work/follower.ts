/**
 * Keeps a translation abreast of its source. The translation folds, moves and drops instructions, so no step of one is
 * a step of the other. It runs an instruction once the source has run those that it comes from, and the tapes overrule
 * that: it reads, writes and halts neither before the source nor after it.
 */
import type { Origin } from "../../../model/program.js";
import type { Node } from "../../../model/walk.js";
import { isSameLine, routineEfforts } from "./routines.js";
import { summarisedLoops, type SummarisedLoop } from "./summarised-loops.js";
import type { Track } from "./track.js";

/**
 * One instruction can take a counting machine longer than anyone would wait. So the translation lives on an allowance
 * of single steps, which each step of the source tops up. It is no time limit, because going back replays the run.
 */
const MOST_ALLOWANCE = 400_000;
const ALLOWANCE_PER_STEP = 200;

/**
 * After so many steps for one instruction, a routine's counting loops are passed through in closed form. That also
 * runs the one instruction after the loop, due or not.
 */
const PATIENCE = 500;

/** The effort that it gets for finishing, when there is nothing left to keep in step with. */
const FINAL_EFFORT = 5_000_000;

/** A translation that is this many source instructions behind has lost the thread, and forgets them. */
const LONGEST_TRAIL = 1000;

export class Follower {
  /** Whether it ran out of allowance before it had caught up. */
  behind = false;
  private allowance = MOST_ALLOWANCE;
  /** The source's instructions, from the one that the translation has got to. */
  private trail: Origin[] = [];
  private readonly effortAt: (block: number) => number;
  private readonly summarised: readonly SummarisedLoop[];
  /** The rounds of a summarised loop that the source has begun and the translation has not. */
  private roundsDue = 0;
  /** The step that the source was about to make when it was last seen. */
  private awaited: Node;
  /** Whether the two machines read the very same values, so that their counts can be compared. */
  private readonly sameInput: boolean;
  private readonly writesAtOnce: boolean;

  /** `originsAt` gives the source instructions behind a line of the translation. */
  constructor(
    private readonly leader: Track,
    private readonly track: Track,
    private readonly originsAt: (line: number) => readonly Origin[],
  ) {
    const source = leader.source;
    const translation = track.source;
    const hasTapes = translation.program.interface.kind === "tapes";
    this.sameInput = hasTapes && source.header.input.length === translation.header.input.length;
    this.writesAtOnce = hasTapes;
    this.awaited = leader.next;
    this.effortAt = routineEfforts(translation.program.blocks, (node) => this.originsOf(node));
    this.summarised = summarisedLoops(source.program.blocks, translation.program.blocks, (node) =>
      this.originsOf(node),
    );
  }

  /** To be called after each step of the source, with its instruction. `advance` moves the translation. */
  follow(done: Origin | undefined, advance: (effort: number) => void): void {
    const { leader, track } = this;
    if (this.trail.length >= LONGEST_TRAIL) this.trail = [];
    if (done) this.trail.push(done);
    this.allowance = Math.min(this.allowance + ALLOWANCE_PER_STEP, MOST_ALLOWANCE);
    // A loop without a test is no routine for one instruction: it is the source's own, and gets one round at a time.
    const sinceTest = new Set<Node>();
    this.behind = false;
    const loop = leader.ending ? undefined : this.summarised.find(({ body }) => body.has(leader.position.block));
    if (!loop) this.roundsDue = 0;
    else if (this.awaited === loop.marker) this.roundsDue++;
    this.awaited = leader.next;
    for (let made = 0; !track.ending && !this.behind; made++) {
      const node = track.next;
      const { block, index } = track.position;
      const isInLoop = loop?.standsFor(node) ?? false;
      const startsRound = index === 0 && isInLoop && loop?.counterparts.has(block) === true;
      if (isInLoop) this.trail = this.trail.slice(-1);
      const isDue = (): boolean => (isInLoop ? !startsRound || this.roundsDue > 0 : this.isDue(node));
      if (!leader.ending && (sinceTest.has(node) || !isDue())) return;
      if (startsRound) this.roundsDue--;
      const effort = made > PATIENCE && index === 0 && !startsRound ? this.effortAt(block) : 1;
      if (effort > 1 || (node.kind === "branch" && node.whenTrue !== node.whenFalse)) sinceTest.clear();
      else sinceTest.add(node);
      advance(effort);
      this.behind = --this.allowance <= 0;
    }
    if (leader.ending) track.advance(FINAL_EFFORT);
    this.behind &&= !track.ending;
  }

  private isDue(node: Node): boolean {
    const { leader, track } = this;
    const unread = this.sameInput ? leader.rawInput.count - track.rawInput.count : undefined;
    const unwritten = this.writesAtOnce ? leader.output.count - track.output.count : 0;
    if (node.kind === "halt" || (node.kind === "read" && unread === 0)) return false;
    if (node.kind === "write" && unwritten <= 0) return false;
    return this.hasPassed(this.originsOf(node)) || unwritten > 0 || (unread ?? 0) > 0;
  }

  private originsOf({ note }: Node): readonly Origin[] {
    return this.originsAt(note.origins[0]?.line ?? 0);
  }

  /** Whether the source has run these instructions. If so, the trail is cut back to the last of them. */
  private hasPassed(origins: readonly Origin[]): boolean {
    if (origins.length === 0) return true;
    const { trail } = this;
    const isAmong = (origin: Origin | undefined): boolean => origins.some((each) => isSameLine(each, origin));
    const first = trail.findIndex(isAmong);
    // Code that two paths share may name only the other. It is overdue when the source has gone round a loop.
    if (first < 0) return new Set(trail).size < trail.length - 1;
    let last = first;
    for (; ; last++) {
      const following = trail[last + 1] ?? this.leader.next.note.origins[0];
      if (!isAmong(following) || trail.slice(first, last + 1).some((each) => isSameLine(each, following))) break;
      if (last + 1 === trail.length) return false;
    }
    if (last > 0) this.trail = trail.slice(last);
    return true;
  }
}
