/** One page for the teacher, with no script and nothing to fetch: the class, its mistakes, and each program. */
import { counted } from "../../../syntax/phrases.js";
import { GRADE_VERDICTS, type ClassMarks, type Grade, type Listing, type Mark } from "../mark.js";
import type { Task } from "../task/task.js";
import { markup, type Markup } from "./markup.js";
import { STYLE } from "./style.js";

const OPENING = markup`<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n<meta name="generator" content="rmx grade">`;
export const HTML_OPENING = OPENING.source;

export function toHtml({ task, warnings, marks }: ClassMarks): string {
  const shorten = withoutCommonFolder(marks.map(({ grade }) => grade.file));
  return markup`${OPENING}
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Marks for ${task.file}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>Marks for ${task.file}</h1>
<p class="quiet">${describeTask(task)}</p>
${warnings.map(warningOf)}
${overview(marks.map(({ grade }) => grade))}
${mistakes(marks, shorten)}
<h2>Submissions</h2>
${marks.map((mark, index) => submission(mark, index, shorten))}
</body>
</html>
`.source;
}

type Shorten = (file: string) => string;

function withoutCommonFolder(files: readonly string[]): Shorten {
  const folderOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
  let folder = folderOf(files[0] ?? "");
  for (const file of files) while (!file.startsWith(folder)) folder = folderOf(folder.slice(0, -1));
  return (file) => file.slice(folder.length);
}

function describeTask({ model, given, cases, dialects, forbid = [], mostInstructions, mostSteps }: Task): Markup[] {
  const facts = [
    ["Model", model?.file],
    ["Valid inputs", given],
    ["Cases", cases.length],
    ["Dialects", dialects?.join(", ")],
    ["Forbidden", forbid.join(", ")],
    ["Most instructions", mostInstructions],
    ["Most steps", mostSteps],
  ] as const;
  return facts
    .filter(([, value]) => value)
    .map(([name, value], index) => markup`${index > 0 && " · "}${name}: <code>${value}</code>`);
}

const warningOf = (warning: string): Markup => markup`<p class="warning">Warning: ${warning}</p>\n`;

function overview(grades: readonly Grade[]): Markup {
  const counts = GRADE_VERDICTS.map((verdict) => ({
    verdict,
    count: grades.filter((grade) => grade.verdict === verdict).length,
  }));
  const mean = grades.reduce((sum, { points }) => sum + points, 0) / grades.length;
  const parts = counts.filter(({ count }) => count > 0);
  return markup`<div class="counts">
<div><b>${grades.length}</b> ${grades.length === 1 ? "file" : "files"}</div>
${counts.map(({ verdict, count }) => markup`<div class="${verdict}"><b>${count}</b> ${verdict}</div>\n`)}
<div><b>${Number(mean.toFixed(1))}/${grades[0]?.outOf}</b> mean points</div>
</div>
<div class="bar" aria-hidden="true">${parts.map(({ verdict, count }) => markup`<span class="${verdict}" style="flex: ${count}"></span>`)}</div>`;
}

/** Those that several files share, the most common first. */
function mistakes(marks: readonly Mark[], shorten: Shorten): Markup | false {
  const groups = new Map<string, { verdict: string; links: Markup[] }>();
  for (const [index, { mistake, grade }] of marks.entries()) {
    if (mistake === undefined) continue;
    const group = groups.get(mistake) ?? { verdict: grade.verdict, links: [] };
    groups.set(mistake, group);
    group.links.push(markup`<a href="#file-${index + 1}">${shorten(grade.file)}</a> `);
  }
  const items = [...groups]
    .filter(([, { links }]) => links.length > 1)
    .sort(([, first], [, second]) => second.links.length - first.links.length)
    .map(
      ([mistake, { verdict, links }]) =>
        markup`<li class="${verdict}"><span class="verdict">${links.length} ×</span><div>${mistake}<br>${links}</div></li>\n`,
    );
  return items.length > 0 && markup`<h2>The same mistake</h2>\n<ul class="mistakes">\n${items}</ul>`;
}

/** A browser opens the `details` when a link leads into them. */
function submission({ grade, listing }: Mark, index: number, shorten: Shorten): Markup {
  const { file, verdict, points, outOf, reason, dialect, line, warnings = [] } = grade;
  const hint = warnings.length > 0 && markup` <span class="quiet">(${counted(warnings.length, "warning")})</span>`;
  return markup`<details class="${verdict}">
<summary><b>${shorten(file)}</b> <span class="verdict">${verdict}</span> <span>${points}/${outOf}</span> <span class="reason">${reason}${hint}</span></summary>
<div class="program" id="file-${index + 1}">
<p class="quiet">${file}${dialect && `, read as ${dialect}`}</p>
${warnings.map(warningOf)}${listing && programOf(listing, line)}
</div>
</details>
`;
}

function programOf({ firstLine, lines, totalLines }: Listing, blamed: number | undefined): Markup {
  const rows = lines.map((text, index) => {
    const line = firstLine + index;
    const element = line === blamed ? "mark" : "span";
    return markup`<${element} data-line="${line}">${text.replaceAll("\t", "    ")}</${element}>\n`;
  });
  const extent =
    lines.length < totalLines &&
    markup`<p class="quiet">Lines ${firstLine} to ${firstLine + lines.length - 1} of ${totalLines}.</p>`;
  return markup`<pre tabindex="0"><code>${rows}</code></pre>${extent}`;
}
