import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { launch } from "puppeteer-core";
import { firefoxPath, whyNoFirefox } from "../../scripts/firefox.ts";
import { serveSite } from "../../scripts/serve.ts";
import { root } from "../../scripts/shell.ts";

const [executablePath, skip] = [firefoxPath(), whyNoFirefox()];

test("the main flow passes in Firefox, served and from disk", { skip }, async (t) => {
  const [browser, site] = [
    await launch({ browser: "firefox", executablePath, timeout: 120_000 }),
    await serveSite(),
  ];
  t.after(() => browser.close().finally(site.close));
  for (const url of [site.url, pathToFileURL(join(root, "dist/zerosphere.html")).href]) {
    const [page, faults] = [await browser.newPage(), [] as string[]];
    // Puppeteer's own `click` and `$eval` do not wait, and dialogs arrive late.
    const seen = async (selector: string) => (await page.waitForSelector(selector))!;
    const click = (selector: string) => page.locator(selector).click();
    page.setDefaultTimeout(90_000);
    page.on("pageerror", (error) => faults.push(String(error)));
    await page.setViewport({ width: 1280, height: 720 });
    await page.goto(url);
    await seen('#verdict[data-count="4"][data-level="11"]');

    await page.$eval("textarea", (box) => box.select());
    await page.type("#equations", "let h = 0.5 in [0, 1.5]\nx^2 + y^2 = 1\ny = h");
    await seen('#answer[data-count="2"]');
    await seen('#verdict[data-count="2"][data-level="10"]');
    await click("#last");
    await click("#back");
    await seen('#level[data-level="10"][data-phase="4"]');
    await page.waitForFunction(() => {
      const canvas = document.querySelector<HTMLCanvasElement>("#picture")!;
      const { data } = canvas.getContext("2d")!.getImageData(0, 0, canvas.width, canvas.height);
      // Joined vertices have their zero's green or magenta, and cover far more than its mark.
      return (
        data.filter(
          (red, at) => at % 4 === 0 && Math.abs(data[at + 1] - red) > 110 && Math.min(red, data[at + 1]) < 60,
        ).length > 2000
      );
    });

    await click("#share");
    const link = await (await seen("input#link")).evaluate((field) => field.value);
    await page.goto("about:blank");
    await page.goto(link);
    await seen('#level[data-level="10"][data-phase="4"]');
    await seen('.strip[data-status="done"] .pin:not(.open)');
    await (await seen("#parameters input")).focus();
    await page.keyboard.press("End");
    await seen('#answer[data-count="0"]');

    await page.keyboard.press("l");
    await click('[data-lesson="alpha"]');
    await seen("#lesson[data-ready] .found");
    assert.deepEqual(faults, []);
    await page.close();
  }
});
