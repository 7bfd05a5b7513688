// The one place where the wasm is loaded and workers are made.

import init from "../pkg/zerosphere.js";
import wasmUrl from "../pkg/zerosphere_bg.wasm?url";
import type { Request } from "./worker/protocol.ts";

export * from "../pkg/zerosphere.js";

let module: WebAssembly.Module | undefined;

/** Call this before anything else of the core. It needs no particular MIME type of the host. */
export async function loadCore(): Promise<void> {
  const response = await fetch(wasmUrl);
  if (!response.ok) throw new Error(`the core's download failed with status ${response.status}`);
  module = await WebAssembly.compile(await response.arrayBuffer());
  await init({ module_or_path: module });
}

/** A worker with its own instance of the compiled core. */
export function spawnWorker(): Worker {
  if (module === undefined) throw new Error("the core is not loaded");
  const worker = new Worker(new URL("./worker/worker.ts", import.meta.url), { type: "module" });
  worker.postMessage({ type: "load", module } satisfies Request, []);
  return worker;
}
