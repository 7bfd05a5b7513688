// The controls that are one press away from the first screen.

import type { Page } from "playwright-core";

/** Opens the picture's menu of views, fields and layers. A press elsewhere closes it. */
export async function openViewMenu(page: Page) {
  if (await page.isHidden("#view-panel")) await page.click("#view");
  await page.waitForSelector("#view-panel");
}

export async function chooseView(page: Page, view: string) {
  await openViewMenu(page);
  await page.click(`[data-view="${view}"]`);
  await page.keyboard.press("Escape");
}

export async function openDetails(page: Page) {
  if (await page.isHidden("#details[open]")) await page.click("#details summary");
  await page.waitForSelector("#figures");
}

/** Presses an item of the masthead's menu "More". */
export async function pressInMore(page: Page, selector: string) {
  await page.click("#more");
  await page.click(selector);
}
