// The time from an edit to its proved answer on the page, for systems that need the exact algebra.

import type { Page } from "playwright-core";
import { quantile } from "./statistics.ts";
import { reset, timeEdit } from "./timed-edit.ts";

const TARGET_MS = 50;
const EDITS = 9;

const CASES = [
  { name: "tangency", text: "x^2+y^2=1, y=1", count: "1" },
  { name: "parabola and cubic", text: "y=x^2, y=x^3", count: "2" },
  { name: "Lagrange on a circle", text: "y = 2L x, x = 2L y, x^2+y^2=1", count: "4" },
  { name: "Lagrange on a sphere", text: "1 = 2L x, 2 = 2L y, 3 = 2L z, x^2+y^2+z^2=1", count: "2" },
];

export async function benchEdit(page: Page, url: string, only: string): Promise<boolean> {
  await page.goto(url);
  let isMet = true;
  for (const { name, text, count } of CASES.filter((each) => each.name.includes(only))) {
    const times: number[] = [];
    for (let turn = 0; turn < EDITS; turn += 1) {
      await reset(page);
      const found = await timeEdit(page, text);
      if (found.answer !== count) throw new Error(`${name}: ${found.answer}, and not ${count}`);
      times.push(found.time);
    }
    const median = quantile(times, 0.5);
    const figures = `median ${median.toFixed(1)} ms, first ${times[0]?.toFixed(1)} ms`;
    console.log(`${name}: ${figures}`, median <= TARGET_MS ? "" : "!");
    isMet &&= median <= TARGET_MS;
  }
  return isMet;
}
