// The page's end of one worker. A new job cancels the last, and a worker that dies or hangs is replaced.

import { type Job, type WorkerEvent, coreModule } from "../core.ts";
import { assetUrl } from "../assets.ts";
import type { Reply, Request } from "./protocol.ts";
import { startWorker } from "./spawn.ts";
import workerUrl from "./worker.ts?worker&url";

/** A worker that has not dropped a cancelled job after this long is ended. */
const CANCEL_TIMEOUT_MS = 80;
/** A worker whose memory grew past this is ended once it is idle, which gives the memory back. */
const LARGEST_IDLE = 96 << 20;
export interface Listener {
  onEvent(event: WorkerEvent): void;
  done?(): void;
  /** The worker was replaced and the job starts again: forget its events. */
  restarted?(): void;
  /** The second worker died too. */
  failed?(message: string): void;
}

/** A job, and who is waiting for it. */
interface Submission {
  id: number;
  job: Job;
  listener: Listener;
  hasFailed: boolean;
}

export class WorkerClient {
  #worker: Worker | undefined;
  #isReady = false;
  #submission: Submission | undefined;
  #lastId = 0;
  /** For each cancelled job that the worker may still be on, the timer that ends the worker. */
  #cancelled = new Map<number, number>();

  /** Starts a job, and returns what cancels it. Its listener hears nothing after that. */
  run(job: Job, listener: Listener): () => void {
    this.#cancel();
    const submission = { id: (this.#lastId += 1), job, listener, hasFailed: false };
    this.#submission = submission;
    this.#dispatch();
    return () => {
      if (this.#submission === submission) this.#cancel();
    };
  }

  #send(request: Request): void {
    this.#worker?.postMessage(request, []);
  }

  #dispatch(): void {
    if (this.#submission === undefined) return;
    if (this.#isReady)
      return this.#send({ type: "start", id: this.#submission.id, job: this.#submission.job });
    if (this.#worker !== undefined) return;
    const worker = startWorker(assetUrl(workerUrl));
    const hear = (reply: Reply): void => {
      if (worker === this.#worker) this.#hear(reply);
    };
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => hear(data));
    for (const fault of ["error", "messageerror"]) {
      worker.addEventListener(fault, () => hear({ type: "failed", message: "the worker stopped" }));
    }
    this.#worker = worker;
    this.#send({ type: "load", module: coreModule(), threads: navigator.hardwareConcurrency });
  }

  #cancel(): void {
    const submission = this.#submission;
    this.#submission = undefined;
    if (submission === undefined || !this.#isReady) return;
    this.#send({ type: "cancel", id: submission.id });
    this.#cancelled.set(
      submission.id,
      window.setTimeout(() => this.#replace(), CANCEL_TIMEOUT_MS),
    );
  }

  #replace(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#isReady = false;
    this.#cancelled.forEach((timer) => window.clearTimeout(timer));
    this.#cancelled.clear();
    this.#dispatch();
  }

  #hear(reply: Reply): void {
    const submission = this.#submission;
    switch (reply.type) {
      case "ready":
        this.#isReady = true;
        return this.#dispatch();
      case "event":
        if (reply.id !== submission?.id) return;
        this.#send({ type: "taken", id: reply.id });
        return submission.listener.onEvent(reply.event);
      case "over":
        window.clearTimeout(this.#cancelled.get(reply.id));
        this.#cancelled.delete(reply.id);
        if (reply.id === submission?.id) this.#submission = undefined;
        if (reply.bytes > LARGEST_IDLE) this.#replace();
        if (reply.id === submission?.id) submission.listener.done?.();
        return;
      case "failed":
        if (submission?.hasFailed) this.#submission = undefined;
        this.#replace();
        if (submission === undefined) return;
        if (submission.hasFailed) return submission.listener.failed?.(reply.message);
        submission.hasFailed = true;
        return submission.listener.restarted?.();
    }
  }
}
