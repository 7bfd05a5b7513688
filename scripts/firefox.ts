// Finds the Firefox that tests drive.

import { findProgram, installWithApt } from "./programs.ts";
import { fail } from "./shell.ts";

const NAMES = ["firefox-esr", "firefox"];
const PLACES = [
  "/Applications/Firefox.app/Contents/MacOS/firefox",
  "C:\\Program Files\\Mozilla Firefox\\firefox.exe",
];

/** The path of Firefox: $FIREFOX, or one on this machine, installed first if need be and allowed. */
export function firefoxPath(): string | undefined {
  if (process.env["FIREFOX"]) return process.env["FIREFOX"];
  if (findProgram(NAMES, PLACES) === undefined) installWithApt("firefox-esr");
  const found = findProgram(NAMES, PLACES);
  if (found === undefined && process.env["CI"])
    fail("Firefox was not found. Install it, or set FIREFOX to its path.");
  return found;
}
