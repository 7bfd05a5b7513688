// Writes the static site to dist/. With --quick, the wasm is built fast rather than small.

import { buildParts, bundle } from "./site.ts";

await buildParts(process.argv.includes("--quick") ? "quick" : "release");
await bundle();
