// Running the tools that the build needs.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

export function fail(message: string): never {
  console.error(`error: ${message}`);
  process.exit(1);
}

/** Runs a command in the project's root, and says whether it succeeded. */
export function attempt(command: string, args: readonly string[]): boolean {
  return spawnSync(command, args, { cwd: root, stdio: "inherit" }).status === 0;
}

export function run(command: string, args: readonly string[]): void {
  if (!attempt(command, args)) fail(`failed: ${command} ${args.join(" ")}`);
}

/** A command's standard output, or null if it failed. */
export function output(command: string, args: readonly string[]): string | null {
  const result = spawnSync(command, args, { cwd: root, encoding: "utf8", maxBuffer: 1 << 26 });
  return result.status === 0 ? result.stdout.trim() : null;
}
