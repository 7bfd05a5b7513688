// The main flow in WebKit, the engine of Safari and of every browser on an iPhone.

import assert from "node:assert/strict";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { countAll, kostlan, workerScript } from "../../bench/browser/worker.ts";
import { serveSite } from "../../scripts/serve.ts";
import { root } from "../../scripts/shell.ts";
import { NAME_HELPER } from "../../scripts/tsx.ts";
import { KEYS } from "../../scripts/webdriver.ts";
import { launchWebKit, whyNoWebKit } from "../../scripts/webkit.ts";
import { watchActivity } from "./activity.ts";
import { inLockstep } from "./lockstep.ts";

const CIRCLE = "let h = 0.5 in [0, 1.5]\nx^2 + y^2 = 1\ny = h";

/** Keeps the errors of the page and its workers. */
function watchPage() {
  const faults = [];
  Object.assign(window, { faults });
  const note = (what) => faults.push(String(what));
  addEventListener("error", (event) => note(event.message ?? event.target.outerHTML), { capture: true });
  addEventListener("unhandledrejection", ({ reason }) => note(reason));
  addEventListener("securitypolicyviolation", ({ violatedDirective }) => note(violatedDirective));
  console.error = note;
  window.Worker = class extends Worker {
    constructor(...parts) {
      super(...parts);
      this.addEventListener("error", ({ message }) => note(message));
      this.addEventListener("message", ({ data }) => {
        if (data.type === "failed") note(data.message);
      });
    }
  };
}

/** WebDriver cannot run a script before the page's own, so a copy of the site loads one. */
function watchedCopy(): string {
  const folder = mkdtempSync(join(tmpdir(), "zerosphere-site-"));
  cpSync(join(root, "dist"), folder, { recursive: true });
  const script = `${NAME_HELPER} (${watchActivity})(); (${watchPage})();`;
  writeFileSync(join(folder, "watch.js"), script);
  const markup = readFileSync(join(folder, "index.html"), "utf8");
  writeFileSync(join(folder, "index.html"), markup.replace("<script", '<script src="watch.js"></script>$&'));
  return folder;
}

/** What `countAll` needs, with the workers in lockstep. */
function writePoolPage(folder: string) {
  const script = join("assets", workerScript());
  mkdirSync(join(folder, "assets"), { recursive: true });
  writeFileSync(join(folder, "blank.html"), `<script>${NAME_HELPER}</script>`);
  cpSync(join(root, "pkg/zerosphere_bg.wasm"), join(folder, "core"));
  writeFileSync(
    join(folder, script),
    `${NAME_HELPER} (${inLockstep})("live");\n${readFileSync(join(root, "dist", script))}`,
  );
}

/** The number of the picture's colours, and the share of its pixels that have a strong one. */
function colours() {
  const canvas = document.querySelector<HTMLCanvasElement>("#picture")!;
  const { data } = canvas.getContext("2d")!.getImageData(0, 0, canvas.width, canvas.height);
  const distinct = new Set(new Uint32Array(data.buffer)).size;
  let strong = 0;
  for (let at = 0; at < data.length; at += 4) {
    const rgb = [data[at], data[at + 1], data[at + 2]];
    strong += Number(data[at + 3] === 255 && Math.max(...rgb) - Math.min(...rgb) > 60);
  }
  return { distinct, strong: (4 * strong) / data.length };
}

test("the main flow in WebKit", { skip: whyNoWebKit() }, async (t) => {
  const folder = watchedCopy();
  t.after(() => rmSync(folder, { recursive: true }));
  writePoolPage(join(folder, "pool"));
  const site = await serveSite(folder);
  t.after(site.close);
  const { session: page, close } = await launchWebKit();
  t.after(close);
  await page.resize(1400, 950);

  const idle = () => page.evaluate(() => whenIdle());
  const property = (selector: string, name: string) =>
    page.evaluate((wanted, key) => document.querySelector(wanted)[key], selector, name);
  const picture = () => page.evaluate(() => document.querySelector("#picture").toDataURL());
  const retype = async (text: string) => {
    await page.click("#equations");
    await page.type("#equations", KEYS.selectAll);
    await page.type("#equations", text.replaceAll("\n", KEYS.enter));
  };
  const assertNoFault = async () => {
    assert.deepEqual(await page.evaluate(() => faults), []);
    assert.equal(await property("#notices", "textContent"), "");
  };
  const load = async (url: string) => {
    await page.goto("about:blank");
    await page.goto(url);
  };
  /** Each part loads the page anew, so that one failure hides no other. */
  const part = (name: string, hash: string, act: () => Promise<void>) =>
    t.test(name, async () => {
      await load(site.url + hash);
      await page.waitFor('#verdict[data-status="complete"]');
      await act();
      await assertNoFault();
    });
  const circle = `#v=1&f=${encodeURIComponent(CIRCLE)}&m=paper&s=4.2`;

  await part("the first example plays, halts and is painted", "", async () => {
    await page.waitFor('#verdict[data-count="4"][data-level="11"]');
    await page.waitFor('#answer[data-status="complete"][data-count="4"]');
    await page.evaluate(async () => {
      const caption = () => document.querySelector("#caption").textContent;
      for (const first = caption(); caption() === first;) await new Promise(requestAnimationFrame);
    });
    await page.type("#timeline", KEYS.end);
    await idle();
    assert.equal(await property("#timeline", "value"), await property("#timeline", "max"));
    const { distinct, strong } = await page.evaluate(colours);
    assert.ok(distinct > 100 && strong > 0.002, `${distinct} colours, strong in ${strong} of the picture`);
  });

  await part("a typed system is counted", circle, async () => {
    await retype("y = x^3 - x\ny = x/2");
    await page.waitFor('#answer[data-status="complete"][data-count="3"]');
    await page.waitFor('#verdict[data-status="complete"][data-count="3"]');
    // x = ±√(3/2)
    await page.waitFor('//*[@id="zeros"][contains(., "1.2247")]');
  });

  await t.test("a long count uses the pool", async () => {
    await load(`${site.url}pool/blank.html`);
    const [{ json, remoteResults }] = await countAll(page, [kostlan(3, 14, 1)], 2);
    // The native command proves the same count.
    assert.equal(JSON.parse(json).affine.count, 54);
    assert.ok(remoteResults > 0, "no remote worker's result was used");
  });

  await part("a step forward and a step back change the caption and the picture", circle, async () => {
    const shown = async () => {
      await idle();
      return [
        Number(await property("#timeline", "value")),
        await property("#caption", "textContent"),
        await picture(),
      ];
    };
    const before = await shown();
    for (const _ of [1, 2, 3]) await page.click("#next");
    const after = await shown();
    assert.deepEqual(
      [after[0] - before[0], after[1] === before[1], after[2] === before[2]],
      [3, false, false],
    );
    await page.click("#back");
    assert.equal((await shown())[0], before[0] + 2);
  });

  await part("a slider changes the text and the count", circle, async () => {
    await page.waitFor('#answer[data-count="2"]');
    await page.type('//input[@type="range"][@max="1.5"]', KEYS.end);
    await page.waitFor('#answer[data-status="complete"][data-count="0"]');
    assert.equal(await property("#equations", "value"), CIRCLE.replace("0.5", "1.5"));
  });

  await part("a lesson's link opens it", "#v=1&lesson=alpha", async () => {
    await page.waitFor("#lesson[data-ready]");
    assert.match(await property("#lesson", "textContent"), /Approximate zeros/);
  });

  await part("Share gives a link to the same step", circle, async () => {
    await page.click("#next");
    await idle();
    const step = await property("#timeline", "value");
    await page.click('//button[normalize-space() = "Share" or @aria-label = "Share"]');
    await page.waitFor("input[readonly]");
    const link = await page.evaluate(
      () => [...document.querySelectorAll("input")].find(({ value }) => value.startsWith("http")).value,
    );
    await assertNoFault();
    await load(link);
    await page.waitFor('#verdict[data-status="complete"][data-count="2"]');
    await idle();
    assert.deepEqual(
      [await property("#equations", "value"), await property("#timeline", "value")],
      [CIRCLE, step],
    );
  });
});
