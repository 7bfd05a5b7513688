// The messages between the page and a worker. A worker has one job at a time.

import type { Job, News } from "../../pkg/zerosphere.js";

/** A worker waits while this many of its news are not yet taken. */
export const WINDOW = 3;

export type Request =
  | { type: "load"; module: WebAssembly.Module }
  | { type: "start"; id: number; job: Job }
  | { type: "taken"; id: number }
  | { type: "cancel"; id: number };

export type Reply =
  | { type: "ready" }
  | { type: "news"; id: number; news: News }
  /** Finished or cancelled. `bytes` is the size of wasm's memory, which never shrinks. */
  | { type: "over"; id: number; bytes: number }
  | { type: "failed"; message: string };
