// The adaptive method on dense Kostlan systems, in one worker and with a worker for each core.

import type { Page } from "playwright-core";
import { quantile } from "./statistics.ts";
import { type Counted, countAll, kostlan, openBench } from "./worker.ts";

const SHORT = ["2,20", "2,30", "3,5", "3,8", "4,3", "4,4", "5,3", "6,2"];
const LONG = ["2,100", "3,20", "4,8", "5,5"];
const SEEDS = [1, 2, 3, 4, 5];

const median = (runs: Counted[]): number =>
  quantile(
    runs.map((run) => run.milliseconds),
    0.5,
  );
const reports = (runs: Counted[]): string => runs.map((run) => run.json).join();

/** Prints medians over seeds, reading included. `only` is a size such as `3,8`. Says whether the reports agree. */
export async function benchPool(page: Page, url: string, only: string): Promise<boolean> {
  await openBench(page, url);
  const threads = await page.evaluate(() => navigator.hardwareConcurrency);
  let isSame = true;
  console.log(`| n, degree | one worker | pool of ${threads} | speed-up |\n| --- | --- | --- | --- |`);
  for (const size of only === "" ? [...SHORT, ...LONG] : [only]) {
    const [n = 2, degree = 2] = size.split(",").map(Number);
    // The first system only warms the worker up.
    const texts = [0, ...SEEDS].map((seed) => kostlan(n, degree, seed));
    const [one, pool] = [
      (await countAll(page, texts, 1)).slice(1),
      (await countAll(page, texts, threads)).slice(1),
    ];
    const times = [one, pool].map((runs) => `${median(runs).toFixed(median(runs) < 100 ? 1 : 0)} ms`);
    const remark = reports(one) === reports(pool) ? "" : " ! the reports differ";
    console.log(
      `| ${n}, ${degree} | ${times.join(" | ")} | ${(median(one) / median(pool)).toFixed(2)} |${remark}`,
    );
    isSame &&= remark === "";
  }
  return isSame;
}
