// The time from a slider's move to its proved count, for two conics.

import type { Page } from "playwright-core";
import { quantile } from "./statistics.ts";

const TARGET_MS = 16;
const TEXT = "let a = 0 in [0, 3.5]\nx^2 + 4y^2 = 4\n4(x - a)^2 + y^2 = 4";

/** Moves over every stop, one a frame at 60 Hz, while the page paints and the paper's method runs. */
function cross(slider: HTMLInputElement): Promise<{ times: number[]; counts: string[] }> {
  const answer = document.getElementById("answer") ?? slider;
  const [times, counts] = [[] as number[], new Set<string>()];
  let wake: (() => void) | undefined;
  new MutationObserver(() => wake?.()).observe(answer, { attributes: true });
  return (async () => {
    while (slider.valueAsNumber < Number(slider.max)) {
      const started = performance.now();
      slider.stepUp();
      slider.dispatchEvent(new Event("input"));
      while (answer.dataset["status"] === "running") await new Promise<void>((changed) => (wake = changed));
      // The answer counts once it has been laid out.
      answer.getBoundingClientRect();
      if (answer.dataset["status"] === "complete") times.push(performance.now() - started);
      counts.add(answer.dataset["count"] ?? "undecided");
      await new Promise((later) => setTimeout(later, started + 1000 / 60 - performance.now()));
      await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    }
    return { times, counts: [...counts] };
  })();
}

export async function benchSlider(page: Page, url: string): Promise<boolean> {
  await page.goto(`${url}#v=1&f=${encodeURIComponent(TEXT)}&m=paper&s=end`);
  await page.locator("#parameters input").press("Home");
  await page.waitForSelector('.strip[data-status="done"]');
  const { times, counts } = await page.locator("#parameters input").evaluate(cross);
  const [median, slow] = [quantile(times, 0.5), quantile(times, 0.95)];
  const figures = `median ${median.toFixed(1)} ms, 95th percentile ${slow.toFixed(1)} ms`;
  console.log(
    `${times.length} moves, through the counts ${counts.join(", ")}: ${figures}`,
    median <= TARGET_MS ? "" : "!",
  );
  return median <= TARGET_MS;
}
