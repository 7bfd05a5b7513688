// Finding and installing the browsers.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { attempt } from "./shell.ts";

/** The first of some names that is on the PATH, or else of some places that exists. */
export function findProgram(names: string[], places: string[]): string | undefined {
  const folders = (process.env["PATH"] ?? "").split(delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [...onPath, ...places].find((path) => existsSync(path));
}

/** Whether it could, and did. */
export function installWithApt(name: string): boolean {
  const mayInstall = process.getuid?.() === 0 && existsSync("/usr/bin/apt-get");
  return mayInstall && attempt("apt-get", ["update"]) && attempt("apt-get", ["install", "-y", name]);
}
