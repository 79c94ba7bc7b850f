import type { Argument, Reply, Request, Result, TaskName } from "../work/tasks.js";

/** The worker's file name, which the build fills in. */
declare const WORKER: string;

/** In milliseconds: how long work that nobody wants any more may hold up the next request. */
const PATIENCE = 700;

interface Job {
  readonly request: Request;
  readonly settle: (reply: Reply) => void;
}

/** A worker for which only the latest request counts. One that takes too long over an older request is replaced. */
export class Lane {
  private worker: Worker | undefined;
  private wanted: Job | undefined;
  private running: Job | undefined;
  private timer: number | undefined;

  /** `settle` is never called if another request, or `cancel`, comes first. */
  ask<Name extends TaskName>(name: Name, argument: Argument<Name>, settle: (reply: Reply<Result<Name>>) => void): void {
    this.cancel();
    this.wanted = { request: { name, argument }, settle: settle as Job["settle"] };
    if (!this.running) this.send();
  }

  cancel(): void {
    this.wanted = undefined;
    if (this.running) this.timer ??= window.setTimeout(() => this.replace(), PATIENCE);
  }

  private send(): void {
    this.running = this.wanted;
    if (!this.running) return;
    this.worker ??= this.start();
    this.worker.postMessage(this.running.request);
  }

  private start(): Worker {
    const worker = new Worker(new URL(WORKER, import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.finish(data);
    worker.onerror = () => this.replace({ problem: "The page could not do its work. Is its server still running?" });
    return worker;
  }

  private replace(reply?: Reply): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.finish(reply);
  }

  private finish(reply: Reply | undefined): void {
    const { running, wanted } = this;
    clearTimeout(this.timer);
    this.timer = this.running = undefined;
    if (running !== wanted) return this.send();
    this.wanted = undefined;
    if (reply) running?.settle(reply);
  }
}
