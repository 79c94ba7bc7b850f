import assert from "node:assert/strict";
import { defaultEngine } from "../../src/run/engines.js";
import { referenceEngine } from "../../src/run/reference.js";

/** Starts a machine, and gives it with a way to take down all that can be seen of it. */
export function watch(start, input) {
  const [tape, events] = [input[Symbol.iterator](), []];
  const machine = start({
    read: () => tape.next().value,
    write: (value) => events.push(value),
    unset: (name, origin) => events.push(["unset", name, origin?.line]),
    signal: (signal) => events.push([signal, machine.steps, machine.state(), machine.last?.line]),
  });
  const look = (ending) => {
    const { steps, rounded, last, position, fault } = machine;
    return {
      ending,
      fault,
      events: events.splice(0),
      steps,
      rounded,
      line: last?.line,
      position,
      state: machine.state(),
    };
  };
  return { machine, look };
}

/** Runs the fast engine in slices, and expects the reference interpreter to be in the same state at every pause. */
export function lockstep(program, engine = defaultEngine) {
  const [startFast, startSlow] = [engine(program), referenceEngine(program)];
  return (input, stepLimit, slices = [1000]) => {
    const [fast, slow] = [watch(startFast, input), watch(startSlow, input)];
    for (let turn = 0; ; turn++) {
      const effort = turn < 20 ? slices[turn % slices.length] : 20_000;
      const before = fast.machine.steps;
      const seen = fast.look(fast.machine.advance(effort, stepLimit));
      assert.deepEqual(seen, slow.look(slow.machine.advance(Infinity, seen.steps)));
      assert.ok(seen.steps <= stepLimit);
      if (seen.ending || seen.steps === stepLimit) return seen;
      if (effort === 1) assert.equal(seen.steps, before + 1n);
    }
  };
}
