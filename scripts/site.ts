// The steps from the sources to the static site.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { buildFonts, fontLicences } from "./fonts.ts";
import { crateLicences, scriptLicences } from "./licences.ts";
import { writeServiceWorker, writeSingleFile } from "./offline.ts";
import { root } from "./shell.ts";
import { type Profile, buildWasm } from "./wasm.ts";

/** Writes what www/ imports: the wasm, its bindings and the fonts. */
export async function buildWasmAndFonts(profile: Profile): Promise<void> {
  await buildFonts(buildWasm(profile));
}

/** Writes dist/. */
export async function bundle(): Promise<void> {
  await build({ root });
  const licences = `${crateLicences()}${scriptLicences()}== Fonts ==\n\n${fontLicences()}`;
  writeFileSync(join(root, "dist/licences.txt"), licences);
  await writeServiceWorker(join(root, "dist"));
  await writeSingleFile(join(root, "dist/zerosphere.html"), licences);
}
