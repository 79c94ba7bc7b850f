/** The buttons that move both machines, and the two cards that show them. */
import { LANGUAGES, SETUP_KEYS, type Session } from "../../session/session.js";
import type { Moment } from "../../work/stepper.js";
import type { Reply } from "../../work/tasks.js";
import type { MachineView } from "../../work/track.js";
import { badge, counted, element, fill, part, type Child } from "../dom.js";
import { Lane } from "../lane.js";
import type { Store } from "../store.js";
import { showMachine } from "./machine.js";

/** A run pauses by itself after this many steps, since going back has to repeat them all. */
const LONGEST_RUN = 2_000_000;

const NOTHING_TO_RUN = "Nothing to run yet: the program is missing or has errors.";

export const machineOf = (side: Moment["left"]): MachineView | undefined =>
  typeof side === "string" ? undefined : side;

export class SteppingPanel {
  private readonly lane = new Lane();
  private moment: Moment | undefined;
  /** The position at which the present run began. */
  private runningSince: number | undefined;
  /** Whether the session's position is being set to where the machines are already. */
  private catchingUp = false;

  constructor(
    private readonly store: Store,
    private readonly onMoment: (moment: Moment, moved: boolean) => void,
  ) {
    part("reset").onclick = () => this.moveTo(0);
    part("back").onclick = () => this.back();
    part("step").onclick = () => this.step();
    part("run").onclick = () => this.toggleRun();
    store.watch([...SETUP_KEYS, "input"], () => (this.moment = undefined));
    store.watch([...SETUP_KEYS, "input", "position"], () => {
      if (!this.catchingUp) this.seek();
    });
  }

  step(): void {
    this.moveTo(this.store.session.position + 1);
  }

  back(): void {
    this.moveTo(Math.max(0, this.store.session.position - 1));
  }

  toggleRun(): void {
    const { position } = this.store.session;
    const pauses = this.runningSince !== undefined;
    this.setRunning(pauses ? undefined : position);
    // The slice that is under way still reports, so that pausing does not have to go back.
    if (!pauses) this.runOn(this.moment?.finished && this.moment.position === position ? 0 : position);
  }

  private moveTo(position: number): void {
    if (position === this.store.session.position) this.seek();
    else this.store.update({ position });
  }

  private seek(): void {
    this.setRunning(undefined);
    this.lane.ask("seek", this.store.session, (reply) => this.receive(reply));
  }

  private runOn(position: number): void {
    this.lane.ask("run", { ...this.store.session, position }, (reply) => {
      const since = this.runningSince;
      const moment = "value" in reply ? reply.value : undefined;
      const isLong = moment !== undefined && since !== undefined && moment.position - since >= LONGEST_RUN;
      if (!moment || moment.stopped || isLong || since === undefined) this.setRunning(undefined);
      else this.runOn(moment.position);
      const atBreakpoint = moment?.stopped && !moment.finished ? "Paused at a breakpoint." : undefined;
      this.receive(reply, isLong ? "Paused, since it may never end. Run goes on." : atBreakpoint);
    });
  }

  private setRunning(since: number | undefined): void {
    this.runningSince = since;
    part("run").textContent = since === undefined ? "Run" : "Pause";
  }

  private receive(reply: Reply<Moment>, remark?: string): void {
    if ("problem" in reply) return void fill(part("progress"), badge("error"), ` ${reply.problem}`);
    const moment = reply.value;
    const before = moment.position === 0 ? undefined : this.moment;
    const moved = moment.position !== (this.moment?.position ?? 0);
    this.moment = moment;
    this.catchingUp = true;
    this.store.update({ position: moment.position });
    this.catchingUp = false;

    showMachine(part("left-machine"), moment.left ?? NOTHING_TO_RUN, machineOf(before?.left));
    showMachine(part("right-machine"), moment.right ?? whyIdle(this.store.session), machineOf(before?.right));
    part("reset").ariaDisabled = part("back").ariaDisabled = String(moment.position === 0);
    part("step").ariaDisabled = String(moment.finished);
    const isRunning = this.runningSince !== undefined;
    fill(part("progress"), ...(isRunning ? ["Running…"] : remark ? [remark] : describe(moment)));
    this.onMoment(moment, moved);
  }
}

function whyIdle({ comparing, target }: Session): string {
  const language = comparing ? undefined : LANGUAGES.find(({ name }) => name === target);
  return language ? `${language.title} is for reading. Choose a machine to step both sides.` : NOTHING_TO_RUN;
}

function describe({ behind, finished, ...moment }: Moment): Child[] {
  const left = machineOf(moment.left);
  const right = machineOf(moment.right);
  if (behind && right) {
    return [
      badge("warning", "out of step"),
      ` The right side cannot keep up: it is still busy after ${counted(right.steps, "step")}.`,
    ];
  }
  if (finished && (left || right)) return [left && right ? "Both programs have ended." : "The program has ended."];
  return [element("span", { className: "hint" }, "Click a line's number to set a breakpoint.")];
}
