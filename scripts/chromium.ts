// Finds the Chromium that tests and benchmarks drive.

import { existsSync } from "node:fs";
import { type Browser, chromium } from "playwright-core";
import { findProgram, installWithApt } from "./programs.ts";
import { attempt, fail } from "./shell.ts";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const PLACES = [
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

const find = (): string | undefined => findProgram(NAMES, [...PLACES, chromium.executablePath()]);

function install(): void {
  if (installWithApt("chromium")) return;
  attempt(process.execPath, ["node_modules/playwright-core/cli.js", "install", "chromium"]);
}

/** The path of Chromium: $CHROMIUM, or one on this machine, installed first if need be. */
export function chromiumPath(): string {
  const chosen = process.env["CHROMIUM"];
  if (chosen) return existsSync(chosen) ? chosen : fail(`CHROMIUM is ${chosen}, which does not exist.`);
  if (find() === undefined) install();
  return (
    find() ??
    fail(
      "Chromium was not found. Install it (`sudo apt-get install chromium`, or " +
        "`npx playwright-core install chromium`), or set CHROMIUM to the path of Chrome or Chromium.",
    )
  );
}

export function launchChromium(args: string[] = []): Promise<Browser> {
  return chromium.launch({ executablePath: chromiumPath(), args: ["--disable-quic", ...args] });
}
