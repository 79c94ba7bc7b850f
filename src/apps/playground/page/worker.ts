/** The entry point of a worker. The page sends it one request at a time. */
import { perform, type Request } from "../work/tasks.js";

addEventListener(
  "message",
  ({ data }: MessageEvent<Request>) => void perform(data).then((reply) => postMessage(reply)),
);
