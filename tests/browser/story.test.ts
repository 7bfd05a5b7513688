// The run as a story: the camera, the listing and the pace.

import assert from "node:assert/strict";
import { test } from "node:test";
import { isNews, seconds } from "../../www/playback/pace.ts";
import {
  assertAbove,
  drag,
  fragment,
  idle,
  linkKey,
  onPicture,
  open,
  outcome,
  painted,
  pixels,
  says,
  still,
} from "./harness.ts";
import { openDetails } from "./menus.ts";

const ELLIPSES = "x^2 + 4y^2 = 4\n4x^2 + y^2 = 4";

test("left alone, the first example merges its vertices in a close-up, and ends on the whole view", async (t) => {
  const page = await open(t, "", {
    // A moment may be over between two looks from outside, so the page keeps watch.
    first: () =>
      new MutationObserver(() => {
        const isMerging = /edges join/.test(document.getElementById("caption")?.textContent ?? "");
        window.mergedInCloseUp ||= isMerging && document.getElementById("subject") !== null;
      }).observe(document, { subtree: true, childList: true, characterData: true }),
  });
  await openDetails(page);
  await page.selectOption("#speed", "4");
  await page.waitForSelector('#play[aria-label="Play"]');
  assert.equal(await page.evaluate("window.mergedInCloseUp"), true);
  assert.match(await page.innerText("#caption"), /^Both tests pass.*4 solutions/);
  assert.ok(await page.isHidden("#subject"), "it ends on a close-up");
});

test("merging gives the vertices in the main picture their zero's colour", async (t) => {
  const page = await open(t, fragment(ELLIPSES, "m=paper&s=8.3"), still);
  await idle(page);
  const color = `zero-${Number(/zero\s+(\d)/.exec(await page.innerText("#subject"))![1]) - 1}`;
  const apart = await painted(page, "#picture", color);
  await page.click("#next");
  assertAbove(await painted(page, "#picture", color), apart + 300);
});

test("a drag takes the camera, and one press hands it back", async (t) => {
  const page = await open(t, fragment(ELLIPSES, "m=paper&s=8.4"), still);
  const followed = await pixels(page);
  assert.ok(await page.isHidden("#follow"), "there is nothing to hand back");
  await drag(page, await onPicture(page), await onPicture(page, 50, 20));
  const camera = linkKey(page, "cam");
  await page.click("#last");
  await idle(page);
  assert.equal(linkKey(page, "cam"), camera);
  await page.fill("#timeline", String(7 * 5 + 4));
  await page.click("#follow");
  assert.ok((await pixels(page)) === followed, "the camera is not back");

  await page.getByRole("button", { name: "Whole view" }).click();
  await idle(page);
  assert.equal(linkKey(page, "follow"), "0");
  assert.ok(await page.isHidden("#subject"), "it is still a close-up");
});

test("the listing lights the line in hand, and shows the numbers of the lines that have run", async (t) => {
  const page = await open(t, fragment(ELLIPSES, "m=paper&s=8.5"), still);
  await outcome(page);
  for (const [line, numbers] of [
    /6,291,458 points/,
    /0\.00751/,
    /216 vertices/,
    /8 components/,
    /1,984 crosses/,
  ].entries()) {
    await page.click("#next");
    assert.match(await page.innerText(`.listing li:nth-child(${line + 1})[aria-current]`), numbers);
    assert.equal(await page.locator(".listing .numbers:visible").count(), line + 1);
  }
});

test("a level without vertices never speaks of having some", async (t) => {
  const page = await open(t, fragment("x^2 + y^2 = 1\nx^2 + y^2 = 4", "m=paper&s=start"), still);
  await outcome(page);
  await openDetails(page);
  for (let step = 1; step <= Number(await page.getAttribute("#timeline", "max")); step += 1) {
    await page.fill("#timeline", String(step));
    assert.doesNotMatch(
      await page.innerText("#page"),
      /is a vertex|are vertices|every point in the yellow|finds vertices|[1-9] vert/,
    );
  }
});

test("where the caption says that a zero could hide, the picture is open", async (t) => {
  const page = await open(
    t,
    fragment("(x + 0.7)^2 + y^2 = 0.25\n(x - 0.7)^2 + y^2 = 0.25", "m=paper&s=3.5"),
    still,
  );
  assertAbove(await painted(page, "#picture", "open"), 5000);
  assert.match(await page.innerText("#caption"), /could still hide near 234/);
  await page.click("#last");
  assert.equal(await painted(page, "#picture", "open"), 0);
});

test("a caption speaks of the yellow only while that is shown", async (t) => {
  for (const keys of ["s=1.1", "s=3.1", "s=1.1&hide=open", "s=3.1&hide=open"]) {
    const page = await open(t, fragment("x^2 + y^2 = 1\ny = x", keys), still);
    await says(page, "#caption", /points/);
    assert.equal(/yellow/.test(await page.innerText("#caption")), !keys.includes("hide"), keys);
  }
});

test("time goes to the first time that each thing happens", () => {
  const levels = [
    [98, 0, 0],
    [300, 0, 0],
    [200, 8, 8],
    [100, 56, 8],
    [50, 216, 8],
    [0, 800, 8],
  ].map(([failing, vertices, components], index) => {
    const figures = { failing, vertices, components, separated: true, excluded: failing === 0 };
    return { kind: "level", level: index + 1, grid_points: BigInt(6 * 4 ** (index + 2) + 2), ...figures };
  });
  const news = levels.flatMap((level, index) =>
    [0, 1, 2, 3, 4].flatMap((phase) => {
      assertAbove(seconds(level, phase, true), 3 * seconds(level, phase, false));
      return isNews(levels, index, phase, false) ? [`${level.level}.${phase + 1}`] : [];
    }),
  );
  assert.deepEqual(news, ["1.1", "1.5", "2.2", "3.3", "3.5", "4.4", "6.3", "6.5"]);
});
