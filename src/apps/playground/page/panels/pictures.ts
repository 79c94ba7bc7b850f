/** The views that are worked out only while they are open. */
import { SETUP_KEYS } from "../../session/session.js";
import type { Reply } from "../../work/tasks.js";
import { emptyState, fetched, fill, part } from "../dom.js";
import { Lane } from "../lane.js";
import type { Store } from "../store.js";
import type { ChartPanel } from "./chart.js";
import { GraphPanel } from "./graph.js";
import type { PassesPanel } from "./passes.js";

export function setUpPictures(store: Store): { left: GraphPanel; right: GraphPanel } {
  const lane = new Lane();
  let passes: Promise<PassesPanel | undefined> | undefined;
  let chart: Promise<ChartPanel | undefined> | undefined;
  const left = new GraphPanel(part("left-graph"));
  const right = new GraphPanel(part("right-graph"));

  /** Says that the places are being worked on, and gives the function that takes the reply. */
  function awaiting<Value>(ids: readonly string[], show: (value: Value) => void): (reply: Reply<Value>) => void {
    const say = (text: string): void => ids.forEach((id) => fill(part(id), emptyState(text)));
    say("Working…");
    return (reply) => ("value" in reply ? show(reply.value) : say(reply.problem));
  }

  store.watch([...SETUP_KEYS, "view", "largest"], (session) => {
    switch (session.view) {
      case "code":
      case "task":
        return lane.cancel();
      case "passes":
        passes ??= fetched(import("./passes.js").then(({ PassesPanel }) => new PassesPanel(store)));
        return lane.ask(
          "story",
          session,
          awaiting(["passes"], (story) => void passes?.then((panel) => panel?.show(story))),
        );
      case "growth":
        chart ??= fetched(import("./chart.js").then(({ ChartPanel }) => new ChartPanel(store)));
        return lane.ask(
          "growth",
          session,
          awaiting(["chart"], (growth) => void chart?.then((panel) => panel?.show(growth))),
        );
      case "graph":
        return lane.ask(
          "graphs",
          session,
          awaiting(["left-graph", "right-graph"], (drawings) => {
            left.show(drawings.left);
            right.show(drawings.right);
          }),
        );
    }
  });
  return { left, right };
}
