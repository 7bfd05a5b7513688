import type { App } from "../app.ts";

/** Adds the features for a lecture room to a page that is already running. */
export function installRoom(_app: App): void {}
