// What `npm pack` runs first.

import { buildLibrary } from "./library.ts";
import { buildWasm } from "./wasm.ts";

buildWasm("release");
await buildLibrary();
