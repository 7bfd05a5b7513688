// Builds the core for the browser, as wasm-pack.toml says.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";
import { attempt, fail, output, root, run } from "./shell.ts";

export const TRIPLE = "wasm32-unknown-unknown";

export type Profile = "release" | "quick";

interface Settings {
  build: {
    target: string;
    "out-dir": string;
    "out-name": string;
    "wasm-opt": string[];
    "default-features": boolean;
    features: string[];
  };
  profile: Record<Profile, { "cargo-profile": string; rustc: string[]; "wasm-opt": string[] }>;
}

const read = (path: string): string => readFileSync(join(root, path), "utf8");

export function installTarget(): void {
  const libraries = output("rustc", ["--print", "target-libdir", "--target", TRIPLE]);
  if (libraries === null) fail("Rust was not found. Install it from https://rustup.rs and try again.");
  if (!existsSync(libraries) && !attempt("rustup", ["target", "add", TRIPLE])) {
    fail(`Rust's ${TRIPLE} target is missing. Install it with rustup or your system's packages.`);
  }
}

function checkBindgenVersion(): void {
  const locked = /name = "wasm-bindgen"\s+version = "([^"]+)"/.exec(read("Cargo.lock"))?.[1];
  if (!read("tools/bindgen/Cargo.toml").includes(`"=${locked}"`)) {
    fail(`Cargo.lock has wasm-bindgen ${locked}: set the same version in tools/bindgen/Cargo.toml.`);
  }
}

const settings = parse(read("wasm-pack.toml")) as unknown as Settings;

/** What tells cargo which code ships. The build, clippy and the list of licences all use it. */
export const SHIPPED = [
  "--target",
  TRIPLE,
  ...settings.build.features.flatMap((feature) => ["--features", feature]),
  ...(settings.build["default-features"] ? [] : ["--no-default-features"]),
];

/** Writes the module, its xz and its bindings, and returns their folder. */
export function buildWasm(profile: Profile): string {
  const { target, "out-dir": folder, "out-name": name } = settings.build;
  const { "cargo-profile": cargoProfile, rustc, "wasm-opt": flags } = settings.profile[profile];
  const targetDir = process.env["CARGO_TARGET_DIR"] ?? "target";
  installTarget();
  checkBindgenVersion();

  // Built as a cdylib alone, the library gets link-time optimisation.
  const library = ["--lib", "--crate-type", "cdylib", "--target-dir", targetDir];
  run("cargo", ["rustc", ...library, ...SHIPPED, "--profile", cargoProfile, "--", ...rustc]);

  const module = join(targetDir, TRIPLE, cargoProfile, "zerosphere.wasm");
  const bindgen = ["--manifest-path", "tools/bindgen/Cargo.toml", "--target-dir", join(targetDir, "tools")];
  run("cargo", ["run", ...bindgen, "--example", "bindgen", "--", module, target, folder, name]);

  const bound = join(folder, `${name}_bg.wasm`);
  if (flags.length > 0) {
    run(process.execPath, [
      "node_modules/binaryen/bin/wasm-opt",
      ...flags,
      ...settings.build["wasm-opt"],
      bound,
      "-o",
      bound,
    ]);
  }
  run("cargo", ["run", ...bindgen, "--example", "xz", "--", bound, profile === "quick" ? "0" : "9"]);
  return folder;
}
