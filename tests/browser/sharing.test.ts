import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import readQr from "jsqr";
import type { Page } from "playwright-core";
import { fragment, open, outcome, says, site } from "./harness.ts";
import { openViewMenu } from "./menus.ts";
import { parsedSvg, saved } from "./saving.ts";

const TEXT = "x^2 + y^2 = 25\n3y = 4x";

async function pixelsOf(page: Page, png: Buffer) {
  const { width, height, data } = await page.evaluate(async (encoded) => {
    const image = await createImageBitmap(new Blob([Uint8Array.fromBase64(encoded)]));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d")!;
    context.drawImage(image, 0, 0);
    const pixels = context.getImageData(0, 0, image.width, image.height).data;
    return { width: image.width, height: image.height, data: new Uint8Array(pixels.buffer).toBase64() };
  }, png.toString("base64"));
  return { width, height, data: new Uint8ClampedArray(Buffer.from(data, "base64")) };
}

test("the copied link and the QR code open the same step", async (t) => {
  const permissions = ["clipboard-read", "clipboard-write"];
  const page = await open(t, fragment(TEXT, "m=paper&s=4.2&view=affine"), {
    permissions,
    colorScheme: "dark",
  });
  await page.click("#share");
  await page.click("#copy-link");
  await page.getByRole("button", { name: "Copied" }).waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.click("#project");
  const { data, width, height } = await pixelsOf(page, await page.locator("#projected .qr").screenshot());
  assert.ok(width > 500);
  assert.equal(readQr(data, width, height, { inversionAttempts: "dontInvert" })?.data, link);

  const other = await open(t, link.slice(`${site.url}#`.length));
  await other.waitForSelector('#level[data-level="4"][data-phase="2"]');
  assert.equal(await other.inputValue("#equations"), TEXT);
  await openViewMenu(other);
  assert.equal(await other.getAttribute('[data-view="affine"]', "aria-pressed"), "true");
});

test("a long system's link is compressed, and one too long for a QR code says so", async (t) => {
  const text = `${"# the same remark again\n".repeat(200)}${TEXT}`;
  const page = await open(t, fragment(text));
  await page.click("#share");
  const link = await page.inputValue("#link");
  assert.ok(link.length < 300, link);
  assert.equal(await (await open(t, link.split("#")[1])).inputValue("#equations"), text);

  const dense = await open(t, fragment(`# ${7n ** 9000n}\n${TEXT}`));
  await dense.click("#share");
  assert.match(await dense.innerText("#sharing"), /too long for a QR code/);
});

test("the snippet embeds a live picture in a page of another origin", async (t) => {
  const page = await open(t, fragment(`let r = 5 in [1, 6]\nx^2 + y^2 = r^2\ny = 3`));
  await page.click("#share");
  const snippet = await page.inputValue("#snippet");
  for (const width of [900, 360]) {
    const host = await page.context().newPage();
    await host.setViewportSize({ width, height: 700 });
    await host.setContent(`<h1>Notes</h1>${snippet}`);
    const frame = host.frameLocator("iframe");
    await frame.locator('#answer[data-count="2"]').waitFor();
    await frame.locator("#parameters input").fill("2");
    await frame.locator('#answer[data-count="0"]').waitFor();
    assert.ok(await frame.locator("#equations").isHidden());
    assert.ok((await frame.locator("#picture").boundingBox())!.height > 200);
    const spill = await frame
      .locator("html")
      .evaluate((root) => [root.scrollWidth - innerWidth, root.scrollHeight - innerHeight]);
    assert.deepEqual(spill, [0, 0]);
    const whole = (await frame.locator("#whole-page").getAttribute("href"))!;
    assert.ok(!whole.includes("embed") && decodeURIComponent(whole).includes("r = 2 in"), whole);
  }
});

test("the picture, the report and the zeros can be saved", async (t) => {
  const page = await open(t, fragment(TEXT));
  const { level } = await outcome(page);
  await outcome(page, "#answer");

  const { width, height, data } = await pixelsOf(page, await saved(page, "png"));
  assert.equal(Math.max(width, height), 2000);
  const curve = await page.evaluate(() => getComputedStyle(document.body).getPropertyValue("--curve-0"));
  const hex = (at: number) => `#${Buffer.from(data.slice(at, at + 3)).toString("hex")}`;
  let onCurve = 0;
  for (let at = 0; at < data.length; at += 4 * 7) onCurve += Number(hex(at) === curve);
  assert.ok(onCurve > 500, `${onCurve} pixels`);

  const drawing = await saved(page, "svg");
  const { names, title } = await parsedSvg(page, drawing);
  assert.ok(names.includes("path") && !names.includes("parsererror") && drawing.includes(curve));
  assert.equal(title, TEXT);

  const [report, run] = [
    JSON.parse(`${await saved(page, "json")}`),
    JSON.parse(`${await saved(page, "levels")}`),
  ];
  assert.deepEqual([report.schema, report.method, report.affine.count], [1, "adaptive", 2]);
  assert.deepEqual([run.method, String(run.levels.at(-1).level)], ["paper", level]);

  const rows = `${await saved(page, "csv")}`
    .trimEnd()
    .split("\r\n")
    .map((row) => row.split(",").slice(0, 3));
  assert.deepEqual(rows, [
    ["zero", "x", "y"],
    ["1", "-3", "-4"],
    ["2", "3", "4"],
  ]);
});

test("a saved certificate verifies when opened or dropped, and a changed one does not", async (t) => {
  const page = await open(t, fragment(TEXT));
  const buffer = await saved(page, "certificate");
  const other = await open(t);
  const before = await other.inputValue("#equations");
  const drop = async (content: string) => {
    const dataTransfer = await other.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "proof.json"));
      return transfer;
    }, content);
    await other.dispatchEvent("body", "drop", { dataTransfer });
  };

  const forged = JSON.parse(`${buffer}`);
  forged.claims.affine_count = 1;
  await drop(JSON.stringify(forged));
  await says(other, "#certificate", /Not verified[^]*rejected/);
  await drop(`${buffer}`.slice(0, -40));
  await says(other, "#certificate", /Not verified[^]*readable/);
  await other.keyboard.press("Escape");
  assert.equal(await other.inputValue("#equations"), before);

  await other.setInputFiles("#file", { name: "proof.json", mimeType: "application/json", buffer });
  await says(other, "#certificate", /Verified[^]*x\^2 \+ y\^2 - 25[^]*exactly 2 real solutions/);
  await other.getByRole("button", { name: "Open this system" }).click();
  await other.waitForSelector('#answer[data-count="2"]');
});

test("a slow certificate is given up, and a check without a limit shows progress and can be cancelled", async (t) => {
  const page = await open(t);
  const buffer = readFileSync(new URL("../common/slow-certificate.json", import.meta.url));
  await page.setInputFiles("#file", { name: "slow.json", mimeType: "application/json", buffer });
  await says(page, "#certificate", /Not checked[^]*more work/);

  const started = page.waitForEvent("worker");
  await page.getByRole("button", { name: "Check without a limit" }).click();
  const worker = await started;
  await page.waitForSelector('#certificate [data-status="running"] progress:not([value="0"])');
  const ended = new Promise((resolve) => worker.once("close", resolve));
  await page.getByRole("button", { name: "Cancel" }).click();
  await Promise.all([ended, page.waitForSelector("#certificate", { state: "detached" })]);
});
