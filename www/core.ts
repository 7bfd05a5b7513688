// The one place where the wasm is loaded and workers are made.
//
// The core comes in two builds, which give the same results. The lean one is small, and does all that
// the first screen needs. The fast one is fetched once there is more to do, and then takes over.

import { type ReadonlySignal, signal } from "@preact/signals-core";
import { XzReadableStream } from "xz-decompress";
import init, { Scene } from "../pkg/lean.js";
import leanUrl from "../pkg/lean_bg.wasm.xz?url";
import initFast, { Scene as FastScene } from "../pkg/zerosphere.js";
import fastUrl from "../pkg/zerosphere_bg.wasm.xz?url";
import { located } from "./parts.ts";
import type { Request } from "./worker/protocol.ts";
import { startWorker } from "./worker/spawn.ts";
import workerUrl from "./worker/worker.ts?worker&url";

export * from "../pkg/lean.js";

let lean: WebAssembly.Module | undefined;
let arriving: Promise<WebAssembly.Module> | undefined;
const fast = signal<WebAssembly.Module | undefined>(undefined);

export const fastCore: ReadonlySignal<WebAssembly.Module | undefined> = fast;

/** The modules come as xz, a fifth smaller than gzip, and need nothing of the host. */
async function compile(url: string): Promise<WebAssembly.Module> {
  const response = await fetch(located(url));
  if (!response.ok || response.body === null)
    throw new Error(`the core's download failed with status ${response.status}`);
  return WebAssembly.compile(await new Response(new XzReadableStream(response.body)).arrayBuffer());
}

/** Call this before anything else of the core. */
export async function loadCore(): Promise<void> {
  lean = await compile(leanUrl);
  await init({ module_or_path: lean });
}

export async function loadFastCore(): Promise<WebAssembly.Module> {
  try {
    arriving ??= compile(fastUrl).then((module) => initFast({ module_or_path: module }).then(() => module));
    return (fast.value = await arriving);
  } catch (error) {
    arriving = undefined;
    throw error;
  }
}

/** Without the fast build, work goes on in the lean one. */
export const wantFastCore = (): void => void loadFastCore().catch(() => undefined);

/** Reads a system with the best build at hand. Throws a `Diagnostic`. */
export function readScene(text: string, normalize: boolean): Scene {
  return new (fast.peek() === undefined ? Scene : FastScene)(text, normalize);
}

/** A worker with its own instance of the compiled core. */
export function spawnWorker(): Worker {
  const module = fast.peek() ?? lean;
  if (module === undefined) throw new Error("the core is not loaded");
  const worker = startWorker(located(workerUrl));
  const threads = navigator.hardwareConcurrency;
  worker.postMessage({ type: "load", module, isFast: module !== lean, threads } satisfies Request, []);
  return worker;
}
