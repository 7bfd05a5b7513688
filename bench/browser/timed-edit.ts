// An edit of the page's text, timed until its answer.

import type { Page } from "playwright-core";

/** What the editor holds before each edit. */
const BEFORE = "x + y = 1, x = y";

interface Timed {
  time: number;
  /** The proved count, or `infinite`. */
  answer: string | null;
}

/** Until the answer is in the document and laid out. */
async function edit(editor: HTMLTextAreaElement, text: string): Promise<Timed> {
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
  const { count = null, infinite } = answer.dataset;
  return { time: performance.now() - started, answer: infinite === undefined ? count : "infinite" };
}

export const timeEdit = (page: Page, text: string): Promise<Timed> =>
  page.locator("#equations").evaluate(edit, text);

/** Brings the page to rest on a trivial system. */
export async function reset(page: Page): Promise<void> {
  await timeEdit(page, BEFORE);
  await page.waitForSelector('#verdict[data-status="complete"]', { state: "attached" });
}
