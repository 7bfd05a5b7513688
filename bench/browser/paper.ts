// The paper's method as the page plays it, with snapshots: in one worker, and with a worker for each core.

import type { Page } from "playwright-core";
import { type Counted, countAll, openBench } from "./worker.ts";

const SYSTEMS: Record<string, string> = {
  ellipses: "x^2 + 4y^2 = 4; 4x^2 + y^2 = 4",
  cubics: "4x^3 - 3x = y; 4y^3 - 3y = x",
  sphere: "x^2 + y^2 + z^2 = 1; x = y; x + y = 2z",
  cylinders: "x^2 + y^2 = 1; y^2 + z^2 = 1; z^2 + x^2 = 1",
};
const REPEATS = 5;

const least = (runs: Counted[]): number => Math.min(...runs.map((run) => run.milliseconds));

/** Prints the least time of some repeats. `only` names a system. Says whether all runs sent the same. */
export async function benchPaper(page: Page, url: string, only: string): Promise<boolean> {
  await openBench(page, url);
  const threads = await page.evaluate(() => navigator.hardwareConcurrency);
  let isSame = true;
  console.log(`| system | one worker | pool of ${threads} | speed-up |\n| --- | --- | --- | --- |`);
  for (const [name, text] of Object.entries(SYSTEMS).filter(([each]) => each.includes(only))) {
    const texts = Array.from({ length: REPEATS }, () => text);
    const one = await countAll(page, texts, 1, { method: "paper" });
    const pool = await countAll(page, texts, threads, { method: "paper" });
    const outputs = new Set([...one, ...pool].map(({ json, snapshots }) => json + snapshots.join()));
    const times = [one, pool].map((runs) => `${least(runs).toFixed(0)} ms`).join(" | ");
    const remark = outputs.size === 1 ? "" : " ! the runs differ";
    console.log(`| ${name} | ${times} | ${(least(one) / least(pool)).toFixed(2)} |${remark}`);
    isSame &&= remark === "";
  }
  return isSame;
}
