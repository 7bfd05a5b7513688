// The one place where the wasm is loaded. The page and all its workers share one compiled module.

import { XzReadableStream } from "xz-decompress";
import init from "../pkg/zerosphere.js";
import coreUrl from "../pkg/zerosphere_bg.wasm.xz?url";
import { assetUrl } from "./assets.ts";

export * from "../pkg/zerosphere.js";

let compiled: WebAssembly.Module | undefined;

/**
 * Call this before anything else of the core. The module comes as xz, which is over a quarter smaller than
 * gzip and needs nothing of the host.
 */
export async function loadCore(): Promise<void> {
  const response = await fetch(assetUrl(coreUrl));
  if (!response.ok || response.body === null)
    throw new Error(`the core's download failed with status ${response.status}`);
  compiled = await WebAssembly.compile(await new Response(new XzReadableStream(response.body)).arrayBuffer());
  await init({ module_or_path: compiled });
}

/** The module from which a worker makes its own instance. */
export function coreModule(): WebAssembly.Module {
  if (compiled === undefined) throw new Error("the core is not loaded");
  return compiled;
}
