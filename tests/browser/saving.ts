// The Share dialog's files.

import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";

export async function saved(page: Page, kind: string): Promise<Buffer> {
  if (!(await page.isVisible("#sharing"))) await page.click("#share");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.click(`[data-export="${kind}"]`),
  ]);
  return readFileSync(await download.path());
}

/** The names of an SVG document's elements and attributes, and its title. */
export function parsedSvg(page: Page, file: Buffer) {
  return page.evaluate((source) => {
    const parsed = new DOMParser().parseFromString(source, "image/svg+xml");
    const elements = [...parsed.querySelectorAll("*")];
    const names = elements.flatMap((element) => [element.localName, ...element.getAttributeNames()]);
    return { names: [...new Set(names)], title: parsed.querySelector("title")?.textContent };
  }, file.toString());
}
