// Times the wasm core in Chromium, for peers.py.
//
//   tsx bench/wasm.ts                            builds the core, and prints its folder
//   tsx bench/wasm.ts FOLDER SECONDS FILE...     prints a line of JSON for each system

import { readFileSync } from "node:fs";
import { join } from "node:path";
import type * as Core from "../pkg/zerosphere.js";
import { launchChromium } from "../scripts/chromium.ts";
import { buildWasm } from "../scripts/wasm.ts";

interface Timed {
  seconds: number;
  report: Core.Report | null;
}

/** Runs in the browser: reads and counts a system, as the page's worker does. */
async function timeCount([module, text, seconds]: readonly [string, string, number]): Promise<Timed> {
  const core = (await import(module)) as typeof Core;
  await core.default({ module_or_path: module.replace(".js", "_bg.wasm") });
  const request = {
    text,
    seconds,
    method: "adaptive",
    within: null,
    fit: null,
    bits: 53,
    normalize: true,
  } as const;
  const start = performance.now();
  const task = new core.Task({ kind: "count", request, snapshots: false });
  let report = null;
  while (!task.isOver) {
    const event = task.advance(1000);
    if (event?.kind === "report") report = event.report;
  }
  task.free();
  return { seconds: (performance.now() - start) / 1000, report };
}

async function measure(folder: string, cap: number, files: string[]): Promise<void> {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.route("**/*", (route) => {
      const { pathname } = new URL(route.request().url());
      return route.fulfill(pathname === "/" ? { body: "" } : { path: join(folder, pathname) });
    });
    await page.goto("http://localhost/");
    for (const file of files) {
      const runs: Timed[] = [];
      do {
        // The core keeps the last text that it read, so each run gets its own.
        const text = `${readFileSync(file, "utf8")}\n# ${runs.length}`;
        // oxlint-disable-next-line no-await-in-loop -- timed runs must not overlap
        runs.push(await page.evaluate(timeCount, ["/zerosphere.js", text, cap] as const));
      } while (runs.length < 9 && runs.reduce((sum, run) => sum + run.seconds, 0) < 2);
      const sorted = runs.toSorted((a, b) => a.seconds - b.seconds);
      console.log(JSON.stringify(sorted[(sorted.length - 1) >> 1]));
    }
  } finally {
    await browser.close();
  }
}

const [folder, cap, ...files] = process.argv.slice(2);
if (folder === undefined) console.log(buildWasm("release"));
else await measure(folder, Number(cap), files);
