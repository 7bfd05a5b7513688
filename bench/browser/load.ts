// A first visit over a slow link, from a host that compresses nothing: the time to the page's layout and to
// its first picture.

import type { Page } from "playwright-core";
import { quantile } from "./statistics.ts";

const TARGET_MS = 2000;
const VISITS = 5;
/** 10 Mbit/s, and a round trip of 40 ms. */
const LINK = { offline: false, latency: 40, downloadThroughput: 10e6 / 8, uploadThroughput: 10e6 / 8 };

/** Runs before the page's scripts. A canvas is transparent until it is painted. */
const WATCH_PICTURE = `
  window.firstPicture = new Promise((painted) => {
    requestAnimationFrame(function look() {
      const canvas = document.getElementById("picture");
      if (canvas?.hasAttribute("width") && canvas.getContext("2d").getImageData(0, 0, 1, 1).data[3] > 0)
        painted(performance.now());
      else requestAnimationFrame(look);
    });
  });`;

interface Visit {
  layout: number;
  picture: number;
}

/** Each visit has a context of its own, so nothing is cached. */
async function visit(opener: Page, url: string): Promise<Visit> {
  const page = await opener.context().browser()?.newPage({ viewport: opener.viewportSize() });
  if (page === undefined) throw new Error("there is no browser");
  const tools = await page.context().newCDPSession(page);
  await tools.send("Network.enable");
  await tools.send("Network.emulateNetworkConditions", LINK);
  await page.addInitScript(WATCH_PICTURE);
  await page.goto(url);
  const picture = await page.evaluate<number>("firstPicture");
  const layout = await page.evaluate(
    () => performance.getEntriesByName("first-contentful-paint")[0]?.startTime ?? NaN,
  );
  await page.close();
  return { layout, picture };
}

/** Prints the medians of some visits, and says whether the picture met its target. */
export async function benchLoad(page: Page, url: string): Promise<boolean> {
  const visits: Visit[] = [];
  while (visits.length < VISITS) visits.push(await visit(page, url));
  const median = (moment: keyof Visit): number =>
    quantile(
      visits.map((each) => each[moment]),
      0.5,
    );
  const isMet = median("picture") <= TARGET_MS;
  console.log(
    `at 10 Mbit/s: the page's layout after ${median("layout").toFixed(0)} ms,`,
    `the first picture after ${median("picture").toFixed(0)} ms`,
    isMet ? "" : "!",
  );
  return isMet;
}
