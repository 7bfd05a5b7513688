// Builds the wasm and serves the page, reloading it when www/ changes.

import { createServer } from "vite";
import { root } from "./shell.ts";
import { buildWasmAndFonts } from "./site.ts";

await buildWasmAndFonts("quick");
const server = await createServer({ root });
await server.listen();
server.printUrls();
