// The notices of the libraries that end up in the site and in the npm package.

import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { fail, output, root } from "./shell.ts";
import { SHIPPED, TRIPLE } from "./wasm.ts";

/** The npm packages that www/ imports. */
const BUNDLED = ["preact", "@preact/signals", "@preact/signals-core", "uqr", "xz-decompress"];

interface Library {
  name: string;
  license: string;
  folder: string;
}

interface Crate {
  name: string;
  version: string;
  license: string;
  manifest_path: string;
}

function cargo(...args: string[]): string {
  return output("cargo", args) ?? fail(`cargo ${args.join(" ")} failed.`);
}

/** Where there is a choice of licences, the MIT one is taken. */
function text({ license, folder }: Library): string {
  const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
  const chosen = files.find((file) => /mit/i.test(file)) ?? files[0];
  return chosen === undefined ? `Licence: ${license}` : readFileSync(join(folder, chosen), "utf8").trim();
}

/** Each distinct text once, under the names of the libraries that have it. */
function notices(libraries: Library[]): string {
  const users = new Map<string, string[]>();
  for (const library of libraries) {
    const notice = text(library);
    users.set(notice, [...(users.get(notice) ?? []), library.name]);
  }
  return [...users].map(([notice, names]) => `== ${names.join(", ")} ==\n\n${notice}\n\n`).join("");
}

/** Those of the crates in the wasm. */
export function crateLicences(): string {
  const tree = cargo("tree", ...SHIPPED, "--edges", "normal,no-proc-macro", "--prefix", "none");
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  const metadata = cargo("metadata", "--format-version", "1", "--filter-platform", TRIPLE);
  const { packages } = JSON.parse(metadata) as { packages: Crate[] };
  return notices(
    packages
      .filter(({ name, version }) => linked.has(`${name} v${version}`))
      .map(({ name, license, manifest_path }) => ({ name, license, folder: dirname(manifest_path) })),
  );
}

export function scriptLicences(): string {
  return notices(
    BUNDLED.map((name) => {
      const folder = join(root, "node_modules", name);
      const { license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Library;
      return { name, license, folder };
    }),
  );
}
