/** The story of a translation: each pass, why the target needs it, and the program that it leaves. */
import type { Story } from "../../work/story.js";
import { counted, element, emptyState, fill, part, press } from "../dom.js";
import type { Store } from "../store.js";

const MOST_LINES = 2000;

export class PassesPanel {
  private readonly place = part("passes");
  private readonly list = element("ol", { ariaLabel: "Passes" });
  private readonly reason = element("div", { className: "reason", role: "status" });
  private readonly listing = element("pre", { tabIndex: 0, role: "group", ariaLabel: "The program after this pass" });
  private story: Story | undefined;

  constructor(private readonly store: Store) {
    store.watch(["pass"], () => this.turnPage());
  }

  show(story: Story | undefined): void {
    this.story = story;
    if (!story) return void fill(this.place, emptyState("Translate a program into another machine to see the passes."));
    const items = story.chapters.map(({ name, instructions }, pass) => {
      const choose = { value: String(pass), onclick: () => this.store.update({ pass }) };
      const size = element("small", { title: counted(instructions, "instruction") }, String(instructions));
      return element("li", {}, element("button", choose, name, size));
    });
    fill(this.place, fill(this.list, ...items), this.reason, this.listing);
    this.turnPage();
  }

  private turnPage(): void {
    const { chapters = [], conditions = [] } = this.story ?? {};
    const index = Math.min(this.store.session.pass, chapters.length - 1);
    const chapter = chapters[index];
    const previous = chapters[index - 1];
    if (!chapter) return;
    press(this.list, String(index));
    const size = counted(chapter.instructions, "instruction");
    const change = previous
      ? `From ${previous.instructions} to ${size}. The lines that this pass wrote are marked.`
      : `${size}.`;
    const remarks = index === chapters.length - 1 ? [change, ...conditions] : [change];
    fill(this.reason, element("p", {}, chapter.reason), element("p", { className: "faint" }, remarks.join(" ")));

    const lines = chapter.text.trimEnd().split("\n");
    const isFresh = freshness((previous ?? chapter).text);
    const rows = lines.slice(0, MOST_LINES).map((line) => {
      const kind = line.trimStart().startsWith("#") ? "tok-comment" : line.endsWith(":") ? "tok-labelName" : "";
      return element("span", { className: `${kind} ${isFresh(line) ? "fresh" : ""}` }, line);
    });
    const rest = lines.length - rows.length;
    fill(this.listing, ...rows, rest > 0 && element("span", { className: "faint" }, `… ${counted(rest, "more line")}`));
  }
}

/** Tells, line by line, what an earlier listing lacks. Blocks are renumbered all the time, so numbers are ignored. */
function freshness(earlier: string): (line: string) => boolean {
  const gist = (line: string): string => line.replace(/@\d+/g, "@");
  const counts = new Map<string, number>();
  for (const line of earlier.split("\n").map(gist)) counts.set(line, (counts.get(line) ?? 0) + 1);
  return (line) => {
    const left = counts.get(gist(line)) ?? 0;
    counts.set(gist(line), left - 1);
    return left <= 0;
  };
}
