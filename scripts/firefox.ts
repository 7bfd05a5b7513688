// Finds the Firefox that tests drive.

import { type OptionalProgram, findOrInstall, missing } from "./programs.ts";

const FIREFOX: OptionalProgram = {
  names: ["firefox-esr", "firefox"],
  places: [
    "/Applications/Firefox.app/Contents/MacOS/firefox",
    "C:\\Program Files\\Mozilla Firefox\\firefox.exe",
  ],
  debianPackage: "firefox-esr",
  variable: "FIREFOX",
};

/** The path of Firefox: $FIREFOX, or one on this machine, installed first if need be and allowed. */
export const firefoxPath = (): string | undefined => findOrInstall(FIREFOX);

/** Why Firefox cannot be run here, if it cannot. */
export const whyNoFirefox = (): string | undefined => (firefoxPath() ? undefined : missing(FIREFOX));
