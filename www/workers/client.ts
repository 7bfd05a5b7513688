// The page's end of one worker. A new job cancels the last, and a worker that dies or hangs is replaced.
//
// Every wait for the worker has a deadline, so a job that is not cancelled ends in `done` or `failed`,
// whichever message is lost.

import { type Job, type WorkerEvent, coreModule } from "../core.ts";
import { assetUrl } from "../assets.ts";
import { messageOf } from "../ui/words.ts";
import { setDeadline } from "./deadline.ts";
import { type Reply, type Request, SILENCE_MS } from "./protocol.ts";
import { startWorker } from "./spawn.ts";
import workerUrl from "./worker.ts?worker&url";

/**
 * A worker that has not dropped a cancelled job in the time that it took to start, kept within these bounds,
 * is ended. Waiting then costs at most what replacing does, on a slow machine as on a fast one.
 */
const CANCEL_MS = { least: 80, most: 1000 };
/** A worker whose memory grew past this is ended once it is idle, which gives the memory back. */
const LARGEST_IDLE = 96 << 20;

export interface Listener {
  onEvent(event: WorkerEvent): void;
  done?(): void;
  /** The worker was replaced and the job starts again: forget its events. */
  restarted?(): void;
  /** The second worker died, or fell silent, too. */
  failed?(message: string): void;
}

/** A job, and who is waiting for it. */
interface Submission {
  id: number;
  job: Job;
  listener: Listener;
  /** How many events the listener has had from the present worker. */
  events: number;
  hasFailed: boolean;
}

export class WorkerClient {
  #worker: Worker | undefined;
  #isReady = false;
  #spawnedAt = 0;
  #cancelMs = CANCEL_MS.least;
  #submission: Submission | undefined;
  #lastId = 0;
  /** For each cancelled job that the worker may still be on, what clears its deadline. */
  readonly #cancelled = new Map<number, () => void>();
  #clearSilenceDeadline: (() => void) | undefined;

  /** Starts a job, and returns what cancels it. Its listener hears nothing after that. */
  run(job: Job, listener: Listener): () => void {
    this.#cancel();
    const submission = { id: (this.#lastId += 1), job, listener, events: 0, hasFailed: false };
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
    const submission = this.#submission;
    if (submission === undefined || (this.#worker !== undefined && !this.#isReady)) return;
    try {
      if (this.#isReady) this.#send({ type: "start", id: submission.id, job: submission.job });
      else this.#spawn();
    } catch (error) {
      // The listener must not be called before `run` has returned.
      queueMicrotask(() => this.#submission === submission && this.#fail(messageOf(error)));
    }
    this.#resetSilenceDeadline();
  }

  #spawn(): void {
    const worker = startWorker(assetUrl(workerUrl));
    const hear = (reply: Reply): void => {
      if (worker === this.#worker) this.#hear(reply);
    };
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => hear(data));
    for (const fault of ["error", "messageerror"]) {
      worker.addEventListener(fault, () => hear({ type: "failed", message: "the worker stopped" }));
    }
    this.#worker = worker;
    this.#spawnedAt = performance.now();
    this.#send({ type: "load", module: coreModule(), threads: navigator.hardwareConcurrency });
  }

  /** The worker owes an answer while it loads, and while it has a job. */
  #resetSilenceDeadline(): void {
    this.#clearSilenceDeadline?.();
    if (this.#worker === undefined || (this.#isReady && this.#submission === undefined)) return;
    const limit = this.#submission?.hasFailed ? SILENCE_MS.second : SILENCE_MS.first;
    this.#clearSilenceDeadline = setDeadline(limit, () => this.#fail("the worker does not answer"));
  }

  #cancel(): void {
    const submission = this.#submission;
    this.#submission = undefined;
    if (submission === undefined || !this.#isReady) return;
    this.#resetSilenceDeadline();
    this.#send({ type: "cancel", id: submission.id });
    this.#cancelled.set(
      submission.id,
      setDeadline(this.#cancelMs, () => this.#replace()),
    );
  }

  /** Ends the worker, and gives the job, if there is one, to another. */
  #replace(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#isReady = false;
    this.#clearSilenceDeadline?.();
    this.#cancelled.forEach((clearDeadline) => clearDeadline());
    this.#cancelled.clear();
    this.#dispatch();
    const submission = this.#submission;
    if (!submission?.events) return;
    submission.events = 0;
    submission.listener.restarted?.();
  }

  #fail(message: string): void {
    const submission = this.#submission;
    // A worker that is still on a cancelled job has not begun this one.
    if (submission === undefined || this.#cancelled.size > 0) return this.#replace();
    const isSecond = submission.hasFailed;
    submission.hasFailed = true;
    if (isSecond) this.#submission = undefined;
    this.#replace();
    if (isSecond) submission.listener.failed?.(message);
  }

  #hear(reply: Reply): void {
    const submission = this.#submission;
    switch (reply.type) {
      case "ready":
        this.#isReady = true;
        this.#cancelMs = Math.min(
          Math.max(performance.now() - this.#spawnedAt, CANCEL_MS.least),
          CANCEL_MS.most,
        );
        this.#resetSilenceDeadline();
        return this.#dispatch();
      case "working":
        return this.#resetSilenceDeadline();
      case "event":
        if (reply.id !== submission?.id) return;
        this.#resetSilenceDeadline();
        this.#send({ type: "taken", id: reply.id });
        submission.events += 1;
        return submission.listener.onEvent(reply.event);
      case "over":
        if (reply.id === submission?.id && reply.events !== submission.events)
          return this.#fail("a message from the worker was lost");
        this.#cancelled.get(reply.id)?.();
        this.#cancelled.delete(reply.id);
        if (reply.id === submission?.id) this.#submission = undefined;
        this.#resetSilenceDeadline();
        if (reply.bytes > LARGEST_IDLE) this.#replace();
        if (reply.id === submission?.id) submission.listener.done?.();
        return;
      case "failed":
        return this.#fail(reply.message);
    }
  }
}
