// Opens the built site in Chromium. A test fails if its page throws, logs an error or leaves the origin.

import assert from "node:assert/strict";
import { after, before, type TestContext } from "node:test";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { launchChromium } from "../../scripts/chromium.ts";
import { type Site, serveSite } from "../../scripts/serve.ts";

let browser: Browser;
export let site: Site;

before(async () => {
  [browser, site] = await Promise.all([launchChromium(), serveSite()]);
});

after(async () => {
  await browser.close();
  site.close();
});

/** A link's fragment, as another program would write it. */
export const fragment = (text: string, rest = "m=paper&s=end") => `v=1&f=${encodeURIComponent(text)}&${rest}`;

interface Setting extends BrowserContextOptions {
  /** Runs in the page before its own scripts. */
  first?: () => void;
}

/** The setting under which nothing plays by itself. */
export const still = { reducedMotion: "reduce" } as const;

/** A blank page in a context of its own, free to leave the site and to fail. */
export async function freshPage(t: TestContext, options: BrowserContextOptions = {}): Promise<Page> {
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
  t.after(() => context.close());
  context.setDefaultTimeout(60_000);
  // tsx wraps named functions in a helper, which the page does not have.
  await context.addInitScript("globalThis.__name = (value) => value");
  return context.newPage();
}

export async function open(t: TestContext, hash = "", { first, ...options }: Setting = {}): Promise<Page> {
  const page = await freshPage(t, options);
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.context().on("request", (request) => {
    if (request.url().startsWith("http") && !request.url().startsWith(site.url)) faults.push(request.url());
  });
  t.after(() => assert.deepEqual(faults, []));
  if (first) await page.addInitScript(first);
  await page.goto(`${site.url}#${hash}`);
  await page.waitForSelector("#verdict", { state: "attached" });
  return page;
}

/** The data attributes of `#verdict` or `#answer`, once its count is over. */
export async function outcome(
  page: Page,
  selector = "#verdict",
): Promise<Record<string, string | undefined>> {
  const element = await page.waitForSelector(`${selector}:not([data-status="running"])`, {
    state: "attached",
  });
  return element.evaluate(({ dataset }) => ({ ...dataset }));
}

/** Waits for a check to pass, and fails as it does if it never will. */
export async function eventually<Value>(check: () => Promise<Value>): Promise<Value> {
  for (let tries = 0; tries < 400; tries += 1) {
    try {
      return await check();
    } catch {
      await new Promise((done) => setTimeout(done, 75));
    }
  }
  return check();
}

/** Without a message of its own, a failing `assert.ok` spends minutes parsing tsx's output for one. */
export const until = (holds: () => Promise<unknown>) =>
  eventually(async () => assert.ok(await holds(), String(holds)));

export const linkKey = (page: Page, key: string) =>
  new URLSearchParams(new URL(page.url()).hash.slice(1)).get(key);

/** Waits until the page has drawn, and put in its address, all that was done to it: its timers fire in order. */
export const caughtUp = (page: Page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done, 350))));

/** The number of a canvas's pixels that have one of the page's colours, or a tint of it, over the background. */
export function painted(page: Page, selector: string, color: string, strength = 1): Promise<number> {
  return page
    .locator(selector)
    .first()
    .evaluate(
      (canvas: HTMLCanvasElement, wanted) => {
        const code = getComputedStyle(canvas).getPropertyValue(`--${wanted.color}`);
        const rgb = [1, 3, 5].map(
          (at) => 255 + (parseInt(code.slice(at, at + 2), 16) - 255) * wanted.strength,
        );
        const { data } = canvas.getContext("2d")!.getImageData(0, 0, canvas.width, canvas.height);
        let count = 0;
        for (let at = 0; at < data.length; at += 4)
          count += Number(rgb.every((x, j) => Math.abs(data[at + j] - x) < 2));
        return count;
      },
      { color, strength },
    );
}

export const snapshot = (page: Page) =>
  page.locator("#picture").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

/** The page's pixel at an offset from the middle of the picture. */
export async function onPicture(page: Page, right = 0, down = 0): Promise<[number, number]> {
  const { x, y, width, height } = (await page.locator("#picture").boundingBox())!;
  return [x + width / 2 + right, y + height / 2 + down];
}

export async function drag(page: Page, from: [number, number], to: [number, number]) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
  // A slow machine writes a link for the middle of the way, too.
  await caughtUp(page);
}
