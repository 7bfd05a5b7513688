// The messages between a worker that counts and its remote workers. `id` is that of the count's job.

import type { CountRequest } from "../../../pkg/zerosphere.js";

export type RemoteRequest =
  | { type: "join"; module: WebAssembly.Module }
  | { type: "prepare"; id: number; request: CountRequest }
  | { type: "batches"; id: number; batches: Uint8Array };

export type RemoteReply =
  | { type: "prepared"; id: number }
  | { type: "results"; id: number; results: Uint8Array | undefined };
