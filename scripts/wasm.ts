// Builds the core for the browser, as wasm-pack.toml says.

import { copyFileSync, existsSync, readFileSync } from "node:fs";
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
    "lean-name": string;
    "wasm-opt": string[];
    "default-features": boolean;
    features: string[];
  };
  profile: Record<Profile | "lean", { "cargo-profile": string; module?: string; "wasm-opt": string[] }>;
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

/** The build for workers and the npm package. Returns the folder that it wrote to. */
export function buildWasm(profile: Profile): string {
  compile(profile, settings.build["out-name"]);
  return settings.build["out-dir"];
}

/** The build for the first screen. A quick build has everything, so a copy of it will do. */
export function buildLeanWasm(profile: Profile): void {
  const { "out-dir": folder, "out-name": name, "lean-name": lean } = settings.build;
  if (profile === "release") return compile("lean", lean);
  for (const ending of [".js", ".d.ts", "_bg.wasm", "_bg.wasm.xz"])
    copyFileSync(join(root, folder, name + ending), join(root, folder, lean + ending));
}

function compile(profile: Profile | "lean", name: string): void {
  const { target, features, "out-dir": folder } = settings.build;
  const { "cargo-profile": cargoProfile, module: part, "wasm-opt": flags } = settings.profile[profile];
  const targetDir = process.env["CARGO_TARGET_DIR"] ?? "target";
  installTarget();
  checkBindgenVersion();

  const featureFlags = features.flatMap((feature) => ["--features", feature]);
  if (!settings.build["default-features"]) featureFlags.push("--no-default-features");
  // Built as a cdylib alone, the library gets link-time optimisation.
  const library = ["--lib", "--crate-type", "cdylib", "--target", TRIPLE, "--target-dir", targetDir];
  // What only the other build uses is dead in this one.
  const partFlags = part === undefined ? [] : ["--", "--cfg", `module="${part}"`, "-A", "unused"];
  run("cargo", ["rustc", ...library, "--profile", cargoProfile, ...featureFlags, ...partFlags]);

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
}
