// Asks the browser to keep the site for use offline.

import { effect } from "@preact/signals";
import type { App } from "../../app.ts";
import { isSingleFile } from "../../assets.ts";

/** The first screen has the network and the processor to itself until its answer, or for this long. */
const LATEST_MS = 2000;

async function register(): Promise<void> {
  try {
    await navigator.serviceWorker.register("service.js");
  } catch {
    // Where storage is refused, even the getter throws. The page then works online only.
  }
}

export function keepOffline({ solveController }: App): void {
  const isInIframe = window.top !== window;
  if (import.meta.env.DEV || isSingleFile || isInIframe || !("serviceWorker" in navigator)) return;
  const timer = window.setTimeout(register, LATEST_MS);
  const stop = effect(() => {
    if (solveController.run.value.status === "running") return;
    window.clearTimeout(timer);
    queueMicrotask(() => stop());
    void register();
  });
}
