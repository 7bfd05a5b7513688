// The messages between the page and a worker. A worker has one job at a time.

import type { Job, WorkerEvent } from "../../pkg/zerosphere.js";

/** A worker waits while this many of its events are not yet taken. */
export const WINDOW = 3;

/** A worker that is making progress says so about this often. */
export const HEARTBEAT_MS = 500;

/**
 * A worker that owes an answer and is silent for this long is given up. One long step is silent too, so a
 * job's second worker, whose loss is reported, gets much longer.
 */
export const SILENCE_MS = { first: 5000, second: 60_000 };

export type Request =
  /** The worker may use this many threads, its own included, for a long count. */
  | { type: "load"; module: WebAssembly.Module; threads: number }
  | { type: "start"; id: number; job: Job }
  | { type: "taken"; id: number }
  | { type: "cancel"; id: number };

export type Reply =
  | { type: "ready" }
  | { type: "working" }
  | { type: "event"; id: number; event: WorkerEvent }
  /** Finished or cancelled, after sending this many `events`. `bytes` is the size of wasm's memory, which
   * never shrinks; `remoteResults` counts the replies of remote workers that were used. */
  | { type: "over"; id: number; events: number; bytes: number; remoteResults: number }
  | { type: "failed"; message: string };
