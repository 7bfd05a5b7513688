// Cuts the page's two fonts down to the characters that it sets. Others fall back to the system's.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { root } from "./shell.ts";

type Subset = (font: Buffer, text: string, options: object) => Promise<Buffer>;
const subset = createRequire(import.meta.url)("subset-font") as Subset;

function span(first: string, last: string): string {
  const [from = 0, to = 0] = [first.codePointAt(0), last.codePointAt(0)];
  return String.fromCodePoint(...Array.from({ length: to - from + 1 }, (_, k) => from + k));
}

const ASCII = span(" ", "~");
const SIGNS = "\u00a0\u202f±×·−≈≠≤≥∞√→←…";

const FONTS = [
  {
    name: "text",
    source: "inter-ui/variable/InterVariable.woff2",
    licence: "inter-ui/LICENSE.txt",
    text: `${ASCII}${SIGNS}‘’“”–—•°↑↓✓✗éᾱαβγηκμπσ⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁿ${span("₀", "₉")}`,
    options: { keepFeatures: ["kern", "tnum"], variationAxes: { opsz: 14, wght: { min: 400, max: 600 } } },
  },
  {
    name: "math",
    source: "@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2",
    licence: "@fontsource/stix-two-math/LICENSE",
    text: `${ASCII.replace(/[A-Z"#$%&?@\\^_`~]/g, "")}${SIGNS}¯\u0304‖∗•∈⋅⋯ℝℎ${span("𝐴", "𝑧")}𝛼𝛽𝛾𝛿𝜁𝜂𝜅𝜆𝜇𝜋𝜎`,
    options: { keepFeatures: [] },
  },
];

export const fontLicences = (): string =>
  FONTS.map(({ licence }) => readFileSync(join(root, "node_modules", licence), "utf8")).join("\n\n");

export async function buildFonts(folder: string): Promise<void> {
  mkdirSync(join(root, folder), { recursive: true });
  for (const { name, source, text, options } of FONTS) {
    const font = readFileSync(join(root, "node_modules", source));
    const cut = await subset(font, text, { targetFormat: "woff2", noHinting: true, ...options });
    writeFileSync(join(root, folder, `${name}.woff2`), cut);
  }
}
