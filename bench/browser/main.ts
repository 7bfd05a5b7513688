// The benchmarks of the built page, in headless Chromium at 1280×720: `npm run bench -- [BENCHMARK [CASE]]`.
// A figure that misses its target is marked `!`.

import type { Page } from "playwright-core";
import { launchChromium } from "../../scripts/chromium.ts";
import { serveSite } from "../../scripts/serve.ts";
import { fail } from "../../scripts/shell.ts";
import { benchCount } from "./count.ts";
import { benchDrag } from "./drag.ts";
import { benchEdit } from "./edit.ts";
import { benchLoad } from "./load.ts";
import { benchPaper } from "./paper.ts";
import { benchPool } from "./pool.ts";
import { benchQuestions } from "./questions.ts";
import { benchSlider } from "./slider.ts";

const BENCHMARKS: Record<string, (page: Page, url: string, only: string) => Promise<boolean>> = {
  count: benchCount,
  drag: benchDrag,
  edit: benchEdit,
  questions: benchQuestions,
  slider: benchSlider,
  load: benchLoad,
  pool: benchPool,
  paper: benchPaper,
};

const [chosen, only = ""] = process.argv.slice(2);
if (chosen !== undefined && !(chosen in BENCHMARKS))
  fail(`the benchmarks are: ${Object.keys(BENCHMARKS).join(", ")}`);

// Without a limit on the frame rate, the time between frames is the time that a frame takes.
const [browser, site] = await Promise.all([
  launchChromium(["--disable-frame-rate-limit", "--disable-gpu-vsync"]),
  serveSite(),
]);
try {
  for (const [name, benchmark] of Object.entries(BENCHMARKS).filter(([each]) => each === (chosen ?? each))) {
    console.log(`\n== ${name}`);
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, reducedMotion: "reduce" });
    if (!(await benchmark(page, site.url, only))) process.exitCode = 1;
    await page.close();
  }
} finally {
  await browser.close();
  site.close();
}
