/** The verdict on the two sides, which is worked out whenever they have stood still for a moment. */
import { SETUP_KEYS } from "../../session/session.js";
import type { Judgement } from "../../work/tasks.js";
import { badge, element, faint, fill, message, part } from "../dom.js";
import { Lane } from "../lane.js";
import type { Store } from "../store.js";

/** In milliseconds. */
const PAUSE = 350;

export function setUpVerdict(store: Store): void {
  const place = part("verdict");
  const lane = new Lane();
  const show = ({ verdict, lines, warnings, input }: Judgement): void => {
    const load = (): void => {
      store.update({ input, position: 0 });
      part("step").focus();
    };
    const words = element(
      "div",
      {},
      badge(verdict),
      " ",
      lines[0],
      ...lines.slice(1).map((line) => element("p", {}, line)),
      ...warnings.map((warning) => message("warning", warning)),
    );
    fill(place, words, input !== undefined && element("button", { onclick: load }, "Step through it"));
  };

  let timer: number | undefined;
  store.watch(SETUP_KEYS, (session) => {
    clearTimeout(timer);
    lane.cancel();
    // An old verdict must never stand beside a new program.
    if (place.hasChildNodes() || session.comparing) fill(place, faint("Testing…"));
    timer = window.setTimeout(() => {
      lane.ask("judge", session, (reply) => {
        if ("problem" in reply) fill(place, element("div", {}, badge("error"), ` ${reply.problem}`));
        else if (reply.value) show(reply.value);
        else fill(place);
      });
    }, PAUSE);
  });
}
