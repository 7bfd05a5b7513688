// What the first release promised of the page and the npm package. tests/release/main.rs has the rules.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { buildLibrary } from "../../scripts/library.ts";
import { root } from "../../scripts/shell.ts";
import { open, site } from "./harness.ts";
import { openViewMenu } from "./menus.ts";

interface Stored {
  fragment: string;
  text: string;
  method: string;
  keys: Record<string, string>;
}

const LINKS: Record<string, Stored> = JSON.parse(
  readFileSync(join(root, "tests/release/links.json"), "utf8"),
);

/** Waits until the page has an element for each selector. */
async function has(page: Page, ...selectors: string[]) {
  for (const selector of selectors) await page.waitForSelector(selector, { state: "attached" });
}

/** The keys of the link that the page now offers to share. */
async function sharedKeys(page: Page) {
  await page.dispatchEvent("#share", "click");
  const keys = new URLSearchParams(new URL(await page.inputValue("#link")).hash.slice(1));
  await page.keyboard.press("Escape");
  await page.waitForSelector("#sharing", { state: "hidden" });
  return keys;
}

/** Checks which point of the sphere is in the middle of the picture, by putting the probe there. */
async function assertLooksAt(page: Page, expected: number[]) {
  await page.press("#picture", "Enter");
  await page.waitForSelector("#inspector");
  const probe = (await sharedKeys(page)).get("probe")!.split("_").map(Number);
  const errors = expected.map((x, j) => Math.abs(x - probe[j]));
  assert.ok(Math.max(...errors) < 1e-4, `the picture looks at ${probe}`);
}

const pressed = (selector: string) => `${selector}[aria-pressed="true"]`;

/** What each stored link's keys must do. The points are those that the release looks at. */
const EFFECTS: Record<string, (page: Page) => Promise<void>> = {
  async globe(page) {
    await openViewMenu(page);
    await has(page, '#level[data-level="4"][data-phase="2"]', pressed('[data-view="sphere"]'));
    await has(page, 'html[data-theme="dark"]');
    for (const layer of LINKS.globe.keys.hide.split("_"))
      await has(page, `[data-layer="${layer}"][aria-pressed="false"]`);
    assert.equal(await page.inputValue("#field"), "alpha");
    await assertLooksAt(page, [0.93575, -0.28316, 0.21019]);
  },
  async plane(page) {
    await openViewMenu(page);
    await has(page, pressed('[data-view="affine"]'), 'html[data-theme="light"]');
    assert.deepEqual([await page.inputValue("#field"), await page.inputValue("#within")], ["basins", "7"]);
    // (x, y) = (1.5, −0.5).
    await assertLooksAt(page, [0.53452, 0.80178, -0.26726]);
  },
  async probe(page) {
    await openViewMenu(page);
    await has(page, pressed('[data-view="stereo"]'), '#level[data-level="1"]', "#kappa .display");
    assert.equal(await page.inputValue("#field"), "kappa");
    const residual = await page.getAttribute('[data-quantity="residual"]', "data-value");
    assert.ok(Math.abs(Number(residual) - 0.6) < 1e-9, `the residual is ${residual}`);
  },
  async focus(page) {
    await has(page, pressed('.lens[aria-label$="zero 2"]'));
    await assertLooksAt(page, [0.62017, -0.5547, 0.5547]);
  },
  async slice(page) {
    await assertLooksAt(page, [0.80883, 0.05876, 0, 0.44186, 0.38354]);
  },
  async rounded(page) {
    await has(page, '#verdict[data-count="2"][data-level="10"]', "html.presenting");
    assert.equal(await page.inputValue("#bits"), "12");
  },
  // With its equations scaled, this run halts at level 7.
  unscaled: (page) => has(page, '#verdict[data-count="1"][data-level="13"]'),
  compressed: (page) => has(page, '#answer[data-count="2"]', "html.embedded"),
  lesson: (page) => has(page, '#lesson[data-step="condition.2"]'),
  playing: (page) => has(page, '#level[data-level]:not([data-level="1"])'),
};

/** These keys choose the layout of one visit, and a shared link leaves them out. */
const NOT_SHARED = ["embed", "present"];

for (const [name, { fragment, text, method, keys }] of Object.entries(LINKS)) {
  test(`the released link "${name}" opens whole`, async (t) => {
    const page = await open(t, fragment, {
      // A link's theme must overrule the system's.
      colorScheme: keys.theme === "light" ? "dark" : "light",
      // The camera is then never in flight. Only a link without a step needs motion, to play.
      reducedMotion: "s" in keys ? "reduce" : "no-preference",
    });
    await has(page, '#verdict[data-status="complete"]', '#answer[data-status="complete"]');
    await has(page, pressed(`[data-method="${method}"]`));
    await EFFECTS[name](page);
    assert.equal(await page.inputValue("#equations"), text);
    const shared = await sharedKeys(page);
    for (const [key, value] of Object.entries(keys))
      if (!NOT_SHARED.includes(key)) assert.equal(shared.get(key), value, key);
  });
}

const LAST_STEPS = { sphere: 5, exclusion: 5, alpha: 5, halting: 6, condition: 5, rounding: 6 };

for (const [lesson, last] of Object.entries(LAST_STEPS)) {
  test(`the released lesson "${lesson}" opens at its first step and at its last`, async (t) => {
    const page = await open(t, `v=1&lesson=${lesson}`);
    await has(page, `#lesson[data-step="${lesson}.1"]`);
    await page.goto("about:blank");
    await page.goto(`${site.url}#v=1&lesson=${lesson}.${last}`);
    await has(page, `#lesson[data-step="${lesson}.${last}"]`);
  });
}

test("a program written against the released npm package type-checks and runs", async () => {
  // Inside this project, "zerosphere" resolves to lib/ through the exports of package.json.
  await buildLibrary();
  for (const command of [
    ["node_modules/typescript/bin/tsc", "--project", "tests/release/npm"],
    ["--import", "tsx", "tests/release/npm/program.ts"],
  ]) {
    const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: root, encoding: "utf8" });
    assert.equal(status, 0, stdout + stderr);
  }
});
