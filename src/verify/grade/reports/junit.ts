/** JUnit XML, which the CI of course platforms shows: one test for each file. */
import type { ClassMarks, Grade } from "../mark.js";
import { markup, type Markup } from "./markup.js";

const OPENING = markup`<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="rmx grade"`;
export const JUNIT_OPENING = OPENING.source;

export function toJunit({ task, marks }: ClassMarks): string {
  const grades = marks.map(({ grade }) => grade);
  const count = (...verdicts: Grade["verdict"][]): number =>
    grades.filter(({ verdict }) => verdicts.includes(verdict)).length;
  // A skipped test would let a build pass, so an inconclusive one is a failure.
  const counts = markup`tests="${grades.length}" failures="${count("failed", "inconclusive")}" errors="${count("error")}"`;
  return markup`${OPENING} ${counts}>
  <testsuite name="${task.file}" ${counts} skipped="0" time="0">
${grades.map((grade) => testCase(grade, task.file))}  </testsuite>
</testsuites>
`.source;
}

function testCase({ file, verdict, points, outOf, reason, warnings = [] }: Grade, suite: string): Markup {
  const element = verdict === "error" ? "error" : "failure";
  const fault =
    verdict !== "passed" && markup`\n      <${element} type="${verdict}" message="${reason}">${reason}</${element}>`;
  return markup`    <testcase name="${file}" classname="${suite}" file="${file}" time="0">
      <properties>
        <property name="points" value="${points}"/>
        <property name="outOf" value="${outOf}"/>
      </properties>${fault}
      <system-out>Points: ${points} of ${outOf}. ${[reason, ...warnings].join(" ")}</system-out>
    </testcase>
`;
}
