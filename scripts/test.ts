// Every check of the project, the quickest first.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { chromiumPath } from "./chromium.ts";
import { whyNoFirefox } from "./firefox.ts";
import { output, root, run } from "./shell.ts";
import { buildWasmAndFonts, bundle } from "./site.ts";
import { SHIPPED, installTarget } from "./wasm.ts";
import { whyNoWebKit } from "./webkit.ts";

const DENY = ["--", "-D", "warnings"];
const TOOL = ["--manifest-path", "tools/bindgen/Cargo.toml"];
/** A file of browser tests that takes this long is waiting for a state that will never come. */
const HUNG_MS = 15 * 60_000;

function heading(name: string): void {
  console.log(`\n== ${name}`);
}

heading("tools");
installTarget();
if (output("cargo", ["fmt", "--version"]) === null) run("rustup", ["component", "add", "rustfmt"]);
if (output("cargo", ["clippy", "--version"]) === null) run("rustup", ["component", "add", "clippy"]);
console.log(`Chromium: ${chromiumPath()}`);
const skipped = Object.entries({ Firefox: whyNoFirefox(), WebKit: whyNoWebKit() }).filter(([, why]) => why);

heading("format and lint");
run("cargo", ["fmt", "--check"]);
run("cargo", ["fmt", "--check", ...TOOL]);
run(process.execPath, ["node_modules/oxlint/bin/oxlint", "--deny-warnings"]);
run(process.execPath, ["node_modules/oxfmt/bin/oxfmt", "--check"]);
run("cargo", ["clippy", "--all-targets", ...DENY]);
run("cargo", ["clippy", "--lib", ...SHIPPED, "--release", ...DENY]);
run("cargo", ["clippy", ...TOOL, "--examples", "--target-dir", "target/tools", ...DENY]);
process.env["RUSTDOCFLAGS"] = "-D warnings";
run("cargo", ["doc", "--document-private-items", "--no-deps"]);

heading("Rust tests");
run("cargo", ["test"]);

heading("build");
await buildWasmAndFonts("release");
run(process.execPath, ["node_modules/typescript/bin/tsc"]);
await bundle();

heading("browser tests");
const tests = readdirSync(join(root, "tests/browser")).filter((file) => file.endsWith(".test.ts"));
const runner = ["--import", "tsx", "--test", "--test-concurrency=1", "--test-reporter=spec"];
run(process.execPath, [
  ...runner,
  `--test-timeout=${HUNG_MS}`,
  ...tests.map((file) => join("tests/browser", file)),
]);
for (const [browser, why] of skipped) console.warn(`\nWARNING: NOT TESTED IN ${browser}. ${why}.`);
