// Builds the wasm and serves the page, reloading it when www/ changes.

import { createServer } from "vite";
import { root } from "./shell.ts";
import { buildParts } from "./site.ts";

await buildParts("quick");
const server = await createServer({ root });
await server.listen();
server.printUrls();
