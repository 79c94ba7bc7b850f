// How time and memory grow from 5,000 to 50,000 lines.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inProject, once, printTable, rmx } from "./measure.js";

const SIZES = [5_000, 50_000];
const times = (count, lines) => Array.from({ length: Math.floor(count) }, (_, index) => lines(index)).flat();

const SHAPES = {
  "one block": (size) => times(size / 5, (i) => ["load 1", `add =${i % 9}`, "div =2", "add 2", `store ${1 + (i % 2)}`]),
  "loops in a row": (size) =>
    times(size / 10, (i) => [
      ...["load =3", "store 3", `top${i}: load 1`, "add 2", "store 1"],
      ...["load 3", "sub =1", "store 3", `jgtz top${i}`, "store 2"],
    ]),
  "nested loops": (size) => [
    ...times(size / 8, (i) => [`top${i}: load 1`, "add =1", "store 1", "load 2"]),
    ...times(size / 8, (i) => ["load 2", "sub =1", "store 2", `jgtz top${Math.floor(size / 8) - 1 - i}`]),
  ],
};

const COMMANDS = [["run", "--input", "7 2"], ["translate", "--to", "ger"], ["to-js"]];

function measure(file, [command, ...flags]) {
  const [node, ...words] = rmx(command, file, ...flags);
  const { seconds, stderr } = once([node, "--require", inProject("bench/peak-memory.cjs"), ...words]);
  return { seconds, megabytes: Number(/peak (\d+)\s*$/.exec(stderr)[1]) / 1024 };
}

export function growth(folder) {
  const rows = Object.entries(SHAPES).flatMap(([shape, lines]) => {
    const files = SIZES.map((size) => {
      const file = join(folder, `${size}.ram`);
      writeFileSync(file, ["read 1", "read 2", ...lines(size), "write 1", "halt", ""].join("\n"));
      return file;
    });
    return COMMANDS.map((command) => {
      const [small, large] = files.map((file) => measure(file, command));
      const seconds = [small, large].map(({ seconds }) => `${seconds.toFixed(2)} s`);
      return [
        shape,
        command[0],
        ...seconds,
        (large.seconds / small.seconds).toFixed(1),
        `${large.megabytes.toFixed(0)} MB`,
      ];
    });
  });
  printTable(["Shape", "Command", "5,000 lines", "50,000 lines", "Growth", "Peak memory"], rows);
}
