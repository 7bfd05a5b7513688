// Writes the static site to dist/. With --quick, the wasm is built fast rather than small.

import { buildWasmAndFonts, bundle } from "./site.ts";

await buildWasmAndFonts(process.argv.includes("--quick") ? "quick" : "release");
await bundle();
