// The messages between a worker that counts and its assistants.

export type Order =
  | { type: "assist"; module: WebAssembly.Module }
  | { type: "study"; id: number; text: string }
  | { type: "loan"; id: number; loan: Uint8Array };

export type Return =
  | { type: "studied"; id: number }
  | { type: "repaid"; id: number; reply: Uint8Array | undefined };
