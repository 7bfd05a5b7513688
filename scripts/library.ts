// Writes lib/, the content of the npm package, from npm/ and the wasm in pkg/.

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { crateLicences } from "./licences.ts";
import { root, run } from "./shell.ts";

const read = (path: string): string => readFileSync(join(root, path), "utf8");

/**
 * The declarations that the package's own lead to, of those derived from the Rust types. The others need
 * a browser's types. Reports reach users as JSON, where every number is a `number`.
 */
function coreTypes(users: string): string {
  const declaration =
    /^(?:\/\*\*(?:(?!\*\/)[^])*\*\/\n)?export (?:interface (\w+) \{[^]*?^\}|type (\w+) = .*;)$/gm;
  const all = [...read("pkg/zerosphere.d.ts").matchAll(declaration)];
  const imported = users.match(/^(?:import|export) type \{[^}]*\}/gm)?.join() ?? "";
  const wanted = new Set(imported.match(/\w+/g));
  const kept = all.filter(([, name, alias]) => wanted.has(name ?? alias ?? ""));
  return `${kept.map(([text]) => text.replaceAll(": bigint", ": number")).join("\n\n")}\n`;
}

export async function buildLibrary(): Promise<void> {
  const core = gzipSync(readFileSync(join(root, "pkg/zerosphere_bg.wasm")), { level: 9 });
  await build({
    root,
    configFile: false,
    logLevel: "warn",
    define: { PACKED_CORE: JSON.stringify(core.toString("base64")) },
    build: {
      outDir: "lib",
      minify: false,
      lib: { entry: "npm/index.ts", formats: ["es"], fileName: "index" },
    },
  });
  run(process.execPath, ["node_modules/typescript/bin/tsc", "--project", "npm"]);
  const types = read("lib/types/index.d.ts").replaceAll("../pkg/zerosphere.js", "./report.js");
  rmSync(join(root, "lib/types"), { recursive: true });
  writeFileSync(join(root, "lib/index.d.ts"), types);
  writeFileSync(join(root, "lib/report.d.ts"), coreTypes(types));
  writeFileSync(join(root, "lib/licences.txt"), crateLicences());
}
