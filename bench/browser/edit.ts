// The time from an edit to its proved answer on the page, for systems that need the exact algebra.

import type { Page } from "playwright-core";
import { quantile } from "./statistics.ts";

const TARGET_MS = 50;
const EDITS = 9;
/** What the editor holds before each edit. */
const BEFORE = "x + y = 1, x = y";

const CASES = [
  { name: "tangency", text: "x^2+y^2=1, y=1", count: "1" },
  { name: "parabola and cubic", text: "y=x^2, y=x^3", count: "2" },
  { name: "Lagrange on a circle", text: "y = 2L x, x = 2L y, x^2+y^2=1", count: "4" },
  { name: "Lagrange on a sphere", text: "1 = 2L x, 2 = 2L y, 3 = 2L z, x^2+y^2+z^2=1", count: "2" },
];

/** Until the answer is in the document and laid out. */
async function edit(editor: HTMLTextAreaElement, text: string): Promise<{ time: number; count?: string }> {
  const answer = document.getElementById("answer") ?? editor;
  let wake: (() => void) | undefined;
  const observer = new MutationObserver(() => wake?.());
  observer.observe(answer, { attributes: true, childList: true, subtree: true });
  const started = performance.now();
  editor.value = text;
  editor.dispatchEvent(new Event("input"));
  while (answer.dataset["status"] === "running") await new Promise<void>((changed) => (wake = changed));
  // The page renders in a later microtask than the one that sets the attribute.
  await new Promise((rendered) => setTimeout(rendered));
  answer.getBoundingClientRect();
  observer.disconnect();
  return { time: performance.now() - started, count: answer.dataset["count"] ?? "no count" };
}

export async function benchEdit(page: Page, url: string, only: string): Promise<boolean> {
  await page.goto(`${url}#v=1&f=${encodeURIComponent(BEFORE)}`);
  const editor = page.locator("#equations");
  let isMet = true;
  for (const { name, text, count } of CASES.filter((each) => each.name.includes(only))) {
    const times: number[] = [];
    for (let turn = 0; turn < EDITS; turn += 1) {
      await editor.evaluate(edit, BEFORE);
      await page.waitForSelector('#verdict[data-status="complete"]', { state: "attached" });
      const found = await editor.evaluate(edit, text);
      if (found.count !== count) throw new Error(`${name}: ${found.count}, and not ${count}`);
      times.push(found.time);
    }
    const median = quantile(times, 0.5);
    const figures = `median ${median.toFixed(1)} ms, first ${times[0]?.toFixed(1)} ms`;
    console.log(`${name}: ${figures}`, median <= TARGET_MS ? "" : "!");
    isMet &&= median <= TARGET_MS;
  }
  return isMet;
}
