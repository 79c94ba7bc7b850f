/** Adding machine files to the session, and taking them out again. */
import { MOST_FILES, type TextFile } from "../session/session.js";
import { notify, part } from "./dom.js";
import type { CodePanel } from "./panels/code.js";
import type { Sessions } from "./sessions.js";

/** The build fills this in: the file that a new machine starts from. */
declare const FIRST_MACHINE: string;

export const isMachineFile = ({ name }: TextFile): boolean => /\.machine$/i.test(name);

/** A file takes the place of one with the same name. */
export function addMachines(sessions: Sessions, code: CodePanel, added: readonly TextFile[]): void {
  const kept = sessions.store.session.machines.filter(({ name }) => !added.some((file) => file.name === name));
  const machines = [...kept, ...added];
  if (machines.length > MOST_FILES) return notify(`The page holds up to ${MOST_FILES} machine files.`);
  // Only replacing a file drops something that the user may have typed.
  if (kept.length < sessions.store.session.machines.length) sessions.replace({ machines });
  else sessions.store.update({ machines });
  if (added[0]) code.showFile(added[0].name);
}

export function setUpMachineFiles(sessions: Sessions, code: CodePanel): void {
  const { store } = sessions;
  part("new-machine").onclick = () => {
    const isTaken = (stem: string): boolean => store.session.machines.some(({ name }) => name === `${stem}.machine`);
    let stem = "tiny";
    for (let number = 2; isTaken(stem); number++) stem = `tiny${number}`;
    addMachines(sessions, code, [
      { name: `${stem}.machine`, text: FIRST_MACHINE.replace(/^name .*/m, `name ${stem}`) },
    ]);
  };
  part("close-machine").onclick = () =>
    sessions.replace({ machines: store.session.machines.filter((file) => file !== code.file) });
}
