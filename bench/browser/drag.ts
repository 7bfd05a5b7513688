// Frame times while each view of each example is dragged, at an early, a middle and the last step.

import type { Page } from "playwright-core";
import { EXAMPLES } from "../../www/examples.ts";
import { quantile } from "./statistics.ts";

const FRAMES = 45;

/** Moves the pointer once a frame, and returns the milliseconds from each frame to the next. */
async function dragged(page: Page): Promise<number[]> {
  const box = await page.locator("#picture").boundingBox();
  if (box === null) throw new Error("there is no picture");
  const middle = { x: box.x + box.width / 2, y: box.y + box.height / 2, frames: FRAMES };
  await page.mouse.move(middle.x, middle.y);
  await page.mouse.down();
  const times = await page.locator("#picture").evaluate(async (canvas, { x, y, frames }) => {
    const stamps: number[] = [];
    for (let frame = 0; frame <= frames; frame += 1) {
      const [clientX, clientY] = [x + 10 + 70 * Math.sin(frame / 8), y + 50 * Math.sin(frame / 5)];
      canvas.dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, clientX, clientY }));
      await new Promise(requestAnimationFrame);
      stamps.push(performance.now());
    }
    return stamps.slice(1).map((stamp, frame) => stamp - (stamps[frame] ?? stamp));
  }, middle);
  await page.mouse.up();
  return times;
}

async function goTo(page: Page, fraction: number): Promise<void> {
  const timeline = page.locator("#timeline");
  const phases = await page.locator(".listing li").count();
  const frames = Number(await timeline.getAttribute("max")) / phases;
  await timeline.fill(String(Math.max(Math.round(fraction * frames), 1) * phases));
}

/** Prints the worst step of each view, and says whether all met the targets. */
export async function benchDrag(page: Page, url: string, only: string): Promise<boolean> {
  let isMet = true;
  console.log(
    "example, view: median / 95th percentile of a frame in ms, at an early, a middle and the last step",
  );
  await page.goto(url);
  for (const { name } of EXAMPLES.filter((example) => example.name.includes(only))) {
    await page.click("#examples");
    await page.getByText(name, { exact: true }).click();
    await page.waitForSelector('#verdict:not([data-status="running"])');
    await page.click("#view");
    const views = await page.locator("[data-view]").allTextContents();
    await page.click("#view");
    for (const view of views) {
      const figures: string[] = [];
      for (const fraction of [0.25, 0.5, 1]) {
        await goTo(page, fraction);
        await page.click("#view");
        await page.locator("[data-view]", { hasText: view }).click();
        await page.click("#view");
        await page.waitForTimeout(400);
        const times = await dragged(page);
        const [median, tail] = [quantile(times, 0.5), quantile(times, 0.95)];
        const isQuick = median <= 16 && tail <= 33;
        figures.push(`${median.toFixed(1)} / ${tail.toFixed(1)}${isQuick ? " " : "!"}`.padStart(14));
        isMet &&= isQuick;
      }
      console.log(`${name}, ${view}`.padEnd(42), ...figures);
    }
  }
  return isMet;
}
