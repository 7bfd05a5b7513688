import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import type { Page } from "playwright-core";
import {
  assertAbove,
  fragment,
  idle,
  linkKey,
  onPicture,
  open,
  outcome,
  painted,
  says,
  site,
} from "./harness.ts";
import { pressInMore } from "./menus.ts";

const CIRCLE = "let h = 0.5 in [0, 1.5]\nx^2 + y^2 = 1\ny = h";
const ELLIPSES = "x^2 + 4y^2 = 4\n4x^2 + y^2 = 4";

/** A link, what it comes to show, and what to press for that. Between them they show every panel and dialog. */
const SCREENS: [string, string, ...string[]][] = [
  [fragment(CIRCLE, "m=paper-fp&bits=12&s=end&kappa=1&probe=1_0.5_0.5&field=alpha"), "#kappa .display"],
  [fragment("x^2 + y^2 = 1\ny = 1", "m=adaptive&s=end"), ".legend .emblem"],
  [
    fragment("x^2 + y^2 + z^2, x (x^2 + y^2 + z^2), y (x^2 + y^2 + z^2)", "m=adaptive&s=end"),
    "#unresolved li",
  ],
  [fragment("x^2 + y^2 = 1\ny = x^2"), '#polynomials [data-status="found"]', "#open-polynomials"],
  [fragment("x^2 + y^2 + z^2 = 1\nx = y\nx + y = 2z", "m=paper&s=3.2"), "#overview"],
  [fragment("x^2 + sin(x) = 123456789012345678901234567890123456789012345678901234567890"), "#input-error"],
  [fragment("x^2 + y^2 = 1, y = x, x = 0.7, x > 0"), "#nearest-miss"],
  [fragment("sqrt(x + 2) = x"), "#rejected"],
  [fragment("x^2 + y^2 = r^2\ny = x"), "#slider-offer"],
  ["v=9", ".notice"],
  [fragment(CIRCLE, "m=paper&s=end&present=1"), "html.presenting"],
  [fragment(CIRCLE, "m=paper&s=end&embed=1"), "#whole-page"],
  ["v=1&lesson=condition.4", "#lesson[data-ready]"],
  ["v=1&lesson=sphere.5", ".feedback", ".choice"],
  [fragment("x = 1"), "#gallery", "#examples"],
  [fragment("x = 1"), "#lessons", "#open-lessons"],
  [fragment("x = 1"), "#shortcuts", "#more", "#keys"],
  [fragment("x = 1"), "#about-dialog", "#more", "#about"],
  [fragment("x = 1"), "#more-panel", "#more"],
  [fragment(ELLIPSES, "m=paper&s=8.4"), "#view-panel", "#view"],
  [fragment("x + y = 50\nx y = 600", "m=paper&s=3.2&fit=auto"), "#figures", "#details summary"],
  [fragment("x = 1"), "#sharing", "#share"],
  [fragment("x = 1"), "#projected", "#share", "#project"],
  [fragment("x = 1"), "#certificate .test", "#share", '[data-export="certificate"]'],
];

async function onEachScreen(page: Page, check: (name: string) => Promise<void>) {
  for (const [link, shown, ...presses] of SCREENS) {
    await page.goto("about:blank");
    await page.goto(`${site.url}#${link}`);
    await outcome(page, "#answer");
    for (const selector of presses) await page.click(selector);
    await page.waitForSelector(shown);
    await outcome(page);
    await outcome(page, "#answer");
    if (await page.isVisible(".strip")) await page.waitForSelector('.strip:not([data-status="stale"])');
    await check(`${decodeURIComponent(link)} ${presses}`);
  }
}

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 1280],
  ["light", 360],
] as const) {
  test(`axe-core finds nothing serious, and nothing overflows: ${colorScheme}, ${width} px`, async (t) => {
    const page = await open(t, "", {
      colorScheme,
      reducedMotion: "reduce",
      viewport: { width, height: 720 },
    });
    const faults: string[] = [];
    await onEachScreen(page, async (name) => {
      await page.evaluate(axe.source);
      const { violations, passes } = await page.evaluate<axe.AxeResults>("axe.run()");
      assert.ok(passes.length > 10);
      for (const { id, nodes } of violations.filter(
        ({ impact }) => impact === "serious" || impact === "critical",
      ))
        faults.push(`${name}: ${id} at ${nodes.map(({ target }) => target).join(", ")}`);
      const spilling = await page.$$eval("html, #system, #panels, #lesson .words, dialog[open]", (boxes) =>
        boxes.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.id || box.localName),
      );
      faults.push(...spilling.map((box) => `${name}: ${box} overflows`));
    });
    assert.deepEqual(faults, []);
  });
}

test("the keyboard alone edits, steps, slides and opens each dialog, and every step is announced", async (t) => {
  const page = await open(t, fragment(CIRCLE, "m=paper&s=3.5"));
  const said = (region: string, words: RegExp) => says(page, `${region}[aria-live]`, words);
  await outcome(page);
  await page.keyboard.press("ArrowRight");
  await said("#said-step", /^Level 4, Grid\. .*6,146 points/);
  await page.keyboard.press("ArrowRight");
  await said("#said-step", /^Level 4, Exclude\./);

  await page.keyboard.press("e");
  await page.keyboard.press("Control+End");
  await page.keyboard.type(" # lesson");
  assert.equal(await page.inputValue("#equations"), `${CIRCLE} # lesson`);
  while (!(await page.evaluate(() => document.activeElement!.matches("#parameters input"))))
    await page.keyboard.press("Tab");
  await page.keyboard.press("End");
  await said("#said-answer", /Proved 0 real solutions/);

  for (const [key, id] of Object.entries({
    x: "gallery",
    l: "lessons",
    s: "sharing",
    q: "projected",
    "?": "shortcuts",
  })) {
    await page.keyboard.press(key);
    await page.waitForSelector(`dialog#${id}[open]`);
    await page.keyboard.press("Escape");
    assert.ok(await page.evaluate(() => document.activeElement!.matches("#parameters input")));
  }
  await page.keyboard.press("?");
  await page.uncheck("#shortcuts input");
  await page.keyboard.press("Escape");
  await page.keyboard.press("s");
  // The lessons' dialog is loaded as that of Share is, so it cannot open first.
  await page.click("#open-lessons");
  await page.waitForSelector("dialog#lessons[open]");
  assert.ok(await page.isHidden("#sharing"));
});

test("the theme follows the system until it is switched, and is remembered", async (t) => {
  const page = await open(t, fragment("x = 1"), { colorScheme: "dark" });
  const corner = () =>
    page.$eval("#picture", (canvas: HTMLCanvasElement) => [
      ...canvas.getContext("2d")!.getImageData(0, 0, 1, 1).data,
    ]);
  await idle(page);
  assert.deepEqual(
    (await corner()).map((part) => part < 50),
    [true, true, true, false],
  );
  await pressInMore(page, "#theme");
  await page.reload();
  await outcome(page);
  await idle(page);
  assert.deepEqual(await corner(), [255, 255, 255, 255]);
});

test("with reduced motion nothing plays by itself", async (t) => {
  const page = await open(t, "", { reducedMotion: "reduce" });
  await outcome(page);
  await page.waitForSelector('#level[data-level="11"][data-phase="5"]');
  assert.equal(await page.getAttribute("#play", "aria-label"), "Play");
});

test("two fingers zoom the picture on a phone", async (t) => {
  const phone = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };
  const page = await open(t, fragment(ELLIPSES), phone);
  await outcome(page);
  await page.locator("#picture").scrollIntoViewIfNeeded();
  const [[x, y], screen] = [await onPicture(page), await page.context().newCDPSession(page)];
  const pinch = async (...gaps: number[]) => {
    for (const [place, gap] of gaps.entries()) {
      const touchPoints = [-1, 1].map((side) => ({ x: x + side * gap, y, id: side + 1 }));
      await screen.send("Input.dispatchTouchEvent", {
        type: place === 0 ? "touchStart" : "touchMove",
        touchPoints,
      });
    }
    await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };
  await pinch(30, 60, 90, 120);
  await idle(page);
  const zoom = Number(linkKey(page, "cam")!.split("_").at(-1));
  assert.ok(Math.abs(zoom - 4) < 0.2, `the zoom is ${zoom}`);
  assert.equal(await page.evaluate(() => visualViewport!.scale), 1);
});

test("presenting makes type larger and marks thicker, and a clicker drives steps and lessons", async (t) => {
  const page = await open(t, fragment(ELLIPSES, "m=paper&s=2.1"), { reducedMotion: "reduce" });
  const typeSize = () => page.$eval("#caption", (caption) => parseFloat(getComputedStyle(caption).fontSize));
  await outcome(page);
  assertAbove(await painted(page, "#picture", "curve-0"), 100);
  const [size, ink] = [await typeSize(), await painted(page, "#picture", "curve-0")];
  await pressInMore(page, "#present");
  assert.ok((await typeSize()) > 1.3 * size);
  assertAbove(await painted(page, "#picture", "curve-0"), 1.5 * ink);

  await page.focus("#timeline");
  for (const key of ["PageDown", "PageDown", "PageDown", "PageUp"]) await page.keyboard.press(key);
  await page.waitForSelector('#level[data-level="2"][data-phase="3"]');
  await page.keyboard.press(".");
  await page.waitForSelector("html.blank");
  await page.keyboard.press("PageDown");
  await page.waitForSelector('html:not(.blank) #level[data-phase="3"]');

  await page.evaluate(() => (location.hash = "v=1&lesson=sphere.4&present=1"));
  await page.waitForSelector('#lesson[data-step="sphere.4"]');
  for (const shown of [
    '[data-step="sphere.5"]',
    '.feedback[data-done="true"]',
    '[data-step="exclusion.1"]',
  ]) {
    await page.keyboard.press("PageDown");
    await page.waitForSelector(shown);
  }
  await page.keyboard.press("Escape");
  await page.waitForSelector("html:not(.presenting)");
  assert.equal(await typeSize(), size);
});

/** Machado, Oliveira and Fernandes (2009): full protanopia, deuteranopia and tritanopia, on linear RGB. */
const DICHROMATS = [
  [0.152286, 1.052583, -0.204868, 0.114503, 0.786281, 0.099216, -0.003882, -0.048116, 1.051998],
  [0.367322, 0.860646, -0.227968, 0.280085, 0.672501, 0.047413, -0.01182, 0.04294, 0.968881],
  [1.255528, -0.076749, -0.178779, -0.078411, 0.930809, 0.147602, 0.004733, 0.691367, 0.3039],
];

function seenAs(code: string, matrix: number[]) {
  const linear = [1, 3, 5].map((at) => (parseInt(code.slice(at, at + 2), 16) / 255) ** 2.2);
  const mixed = [0, 3, 6].map((row) => linear.reduce((sum, part, j) => sum + matrix[row + j] * part, 0));
  return mixed.map((part) => 255 * Math.min(Math.max(part, 0), 1) ** (1 / 2.2));
}

test("colours that mean opposite things stay apart for dichromats, and zeros differ in shape", async (t) => {
  const page = await open(t, fragment(ELLIPSES));
  await outcome(page, "#answer");
  const shapes = await page.$$eval("#zeros .emblem path", (paths) =>
    paths.map((path) => path.getAttribute("d")),
  );
  assert.equal(new Set(shapes).size, 4);
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    await page.waitForSelector(`html[data-theme="${colorScheme}"]`);
    for (const pair of [
      ["curve-0", "curve-1"],
      ["open", "excluded"],
      ["failing", "excluded-edge"],
      ["failing", "open"],
    ]) {
      const codes = await page.evaluate(
        (names) => names.map((name) => getComputedStyle(document.body).getPropertyValue(`--${name}`)),
        pair,
      );
      for (const matrix of DICHROMATS) {
        const [a, b] = codes.map((code) => seenAs(code, matrix));
        const distance = Math.hypot(...a.map((part, j) => part - b[j]));
        assert.ok(distance > 40, `${pair} are ${distance} apart in the ${colorScheme} theme`);
      }
    }
  }
});
