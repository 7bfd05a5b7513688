// Opens the built site in Chromium. A test fails if its page throws, logs an error or leaves the origin.
//
// Tests wait on a state: an element, the address, or `idle`. None sleeps, and none tries again.

import assert from "node:assert/strict";
import { after, before, type TestContext } from "node:test";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { launchChromium } from "../../scripts/chromium.ts";
import { type Site, serveSite } from "../../scripts/serve.ts";
import { NAME_HELPER } from "../../scripts/tsx.ts";
import { watchActivity } from "./activity.ts";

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
  first?: (() => void) | string;
}

/** The setting under which nothing plays by itself. */
export const still = { reducedMotion: "reduce" } as const;

/** A blank page in a context of its own, free to leave the site and to fail. */
export async function freshPage(t: TestContext, options: BrowserContextOptions = {}): Promise<Page> {
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
  t.after(async () => {
    // A worker's script may be on its way through a route.
    await Promise.all(context.pages().map((page) => page.unrouteAll({ behavior: "ignoreErrors" })));
    await context.close();
  });
  context.setDefaultTimeout(60_000);
  await context.addInitScript(NAME_HELPER);
  await context.addInitScript(watchActivity);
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

/**
 * Waits until the page has finished all that was done to it: counted, drawn and put in its address.
 * A page that is playing is not idle.
 */
export const idle = (page: Page) => page.waitForFunction(() => whenIdle());

/** Puts a script before that of each worker that starts from now on. The service worker must be blocked. */
export async function runInWorkers(page: Page, script: string) {
  await page.unroute("**/worker-*.js");
  await page.route("**/worker-*.js", async (route) => {
    const response = await route.fetch();
    const body = `${NAME_HELPER}\n${script};\n${await response.text()}`;
    await route.fulfill({ response, body });
  });
}

/** Without a message of its own, a failing `assert.ok` spends minutes parsing tsx's output for one. */
export const assertAbove = (value: number, bound: number) =>
  assert.ok(value > bound, `${value} is not above ${bound}`);

const keyOf = (url: URL, key: string) => new URLSearchParams(url.hash.slice(1)).get(key);

export const linkKey = (page: Page, key: string) => keyOf(new URL(page.url()), key);

/** Waits until a key of the address has a value that is wanted. */
export const linked = (page: Page, key: string, isWanted: (value: string | null) => boolean) =>
  page.waitForURL((url) => isWanted(keyOf(url, key)));

/** Waits until the editor holds a text. */
export const editorHolds = (page: Page, text: string) =>
  page.waitForFunction((wanted) => document.querySelector("textarea")!.value === wanted, text);

/** Waits until an element's text matches. */
export const says = (page: Page, selector: string, words: RegExp) =>
  page.locator(selector, { hasText: words }).waitFor({ state: "attached" });

/** Once the page is idle, the number of a canvas's pixels that have one of its colours, or a tint of it. */
export async function painted(page: Page, selector: string, color: string, strength = 1): Promise<number> {
  await idle(page);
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

/** The picture's pixels, once the page is idle. */
export async function pixels(page: Page): Promise<string> {
  await idle(page);
  return page.locator("#picture").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
}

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
  await idle(page);
}
