// What the first screen downloads, gzipped.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import { root } from "../../scripts/shell.ts";

const TARGET_BYTES = 500_000;

/** The fast build is withheld, and no service worker runs, so the first screen is shown to need neither. */
export async function benchSize(page: Page, url: string): Promise<boolean> {
  const files = new Set<string>();
  await page.addInitScript("delete Navigator.prototype.serviceWorker");
  await page.route("**/zerosphere_bg*", (route) => route.abort());
  page.context().on("response", (response) => files.add(response.url().slice(url.length) || "index.html"));
  await page.goto(url);
  await page.waitForSelector('#verdict[data-count="4"]');
  await page.waitForSelector('#answer[data-count="4"]');
  await page.evaluate(() => document.fonts.ready);
  let total = 0;
  for (const file of files) {
    const bytes = gzipSync(readFileSync(join(root, "dist", file))).length;
    console.log(file.padEnd(40), `${(bytes / 1000).toFixed(1)} KB`.padStart(9));
    total += bytes;
  }
  console.log(
    "in all".padEnd(40),
    `${(total / 1000).toFixed(1)} KB`.padStart(9),
    total <= TARGET_BYTES ? "" : "!",
  );
  return total <= TARGET_BYTES;
}
