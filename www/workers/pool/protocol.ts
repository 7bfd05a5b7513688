// The messages between a worker that counts and its remote workers. `id` is that of the count's job.

export type RemoteRequest =
  | { type: "join"; module: WebAssembly.Module }
  | { type: "prepare"; id: number; text: string }
  | { type: "batches"; id: number; batches: Uint8Array };

export type RemoteReply =
  | { type: "prepared"; id: number }
  | { type: "results"; id: number; results: Uint8Array | undefined };
