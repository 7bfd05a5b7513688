// Finding and installing the browsers.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { attempt, fail } from "./shell.ts";

/** The first of some names that is on the PATH, or else of some places that exists. */
export function findProgram(names: string[], places: string[] = []): string | undefined {
  const folders = (process.env["PATH"] ?? "").split(delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [...onPath, ...places].find((path) => existsSync(path));
}

/** Whether it could, and did. */
export function installWithApt(name: string): boolean {
  const mayInstall = process.getuid?.() === 0 && existsSync("/usr/bin/apt-get");
  return mayInstall && attempt("apt-get", ["update"]) && attempt("apt-get", ["install", "-y", name]);
}

/** A program whose tests are skipped where it cannot be had. */
export interface OptionalProgram {
  names: string[];
  places?: string[];
  debianPackage: string;
  /** The environment variable that overrides the search. */
  variable: string;
}

export const missing = ({ names, debianPackage, variable }: OptionalProgram): string =>
  `${names[0]} was not found: install it (Debian's ${debianPackage}), or set ${variable} to its path`;

/** The program's path, installed first if need be and allowed. Under $CI nothing may be skipped. */
export function findOrInstall(program: OptionalProgram): string | undefined {
  const find = (): string | undefined =>
    process.env[program.variable] || findProgram(program.names, program.places);
  if (find() === undefined) installWithApt(program.debianPackage);
  return find() ?? (process.env["CI"] ? fail(missing(program)) : undefined);
}
