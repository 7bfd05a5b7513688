// The page's end of one worker. A new job cancels the last, and a worker that dies or hangs is replaced.

import { type Job, type WorkerEvent, coreModule } from "../core.ts";
import { located } from "../parts.ts";
import type { Reply, Request } from "./protocol.ts";
import { startWorker } from "./spawn.ts";
import workerUrl from "./worker.ts?worker&url";

/** A worker that has not dropped a cancelled job after this long is ended. */
const PATIENCE_MS = 80;
/** A worker whose memory grew past this is ended once it is idle, which gives the memory back. */
const LARGEST_IDLE = 96 << 20;
export interface Listener {
  news(news: WorkerEvent): void;
  done?(): void;
  /** The worker was replaced and the job starts again: forget its news. */
  restarted?(): void;
  /** The second worker died too. */
  failed?(message: string): void;
}

interface Order {
  id: number;
  job: Job;
  listener: Listener;
  hasFailed: boolean;
}

export class Lane {
  #worker: Worker | undefined;
  #isReady = false;
  #order: Order | undefined;
  #lastId = 0;
  /** For each cancelled job that the worker may still be on, the timer that ends the worker. */
  #cancelled = new Map<number, number>();

  /** Starts a job, and returns what cancels it. Its listener hears nothing after that. */
  run(job: Job, listener: Listener): () => void {
    this.#cancel();
    const order = { id: (this.#lastId += 1), job, listener, hasFailed: false };
    this.#order = order;
    this.#dispatch();
    return () => {
      if (this.#order === order) this.#cancel();
    };
  }

  #send(request: Request): void {
    this.#worker?.postMessage(request, []);
  }

  #dispatch(): void {
    if (this.#order === undefined) return;
    if (this.#isReady) return this.#send({ type: "start", id: this.#order.id, job: this.#order.job });
    if (this.#worker !== undefined) return;
    const worker = startWorker(located(workerUrl));
    const hear = (reply: Reply): void => {
      if (worker === this.#worker) this.#hear(reply);
    };
    worker.addEventListener("message", (event: MessageEvent<Reply>) => hear(event.data));
    for (const fault of ["error", "messageerror"]) {
      worker.addEventListener(fault, () => hear({ type: "failed", message: "the worker stopped" }));
    }
    this.#worker = worker;
    this.#send({ type: "load", module: coreModule(), threads: navigator.hardwareConcurrency });
  }

  #cancel(): void {
    const order = this.#order;
    this.#order = undefined;
    if (order === undefined || !this.#isReady) return;
    this.#send({ type: "cancel", id: order.id });
    this.#cancelled.set(
      order.id,
      window.setTimeout(() => this.#replace(), PATIENCE_MS),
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
    const order = this.#order;
    switch (reply.type) {
      case "ready":
        this.#isReady = true;
        return this.#dispatch();
      case "news":
        if (reply.id !== order?.id) return;
        this.#send({ type: "taken", id: reply.id });
        return order.listener.news(reply.news);
      case "over":
        window.clearTimeout(this.#cancelled.get(reply.id));
        this.#cancelled.delete(reply.id);
        if (reply.id === order?.id) this.#order = undefined;
        if (reply.bytes > LARGEST_IDLE) this.#replace();
        if (reply.id === order?.id) order.listener.done?.();
        return;
      case "failed":
        if (order?.hasFailed) this.#order = undefined;
        this.#replace();
        if (order === undefined) return;
        if (order.hasFailed) return order.listener.failed?.(reply.message);
        order.hasFailed = true;
        return order.listener.restarted?.();
    }
  }
}
