// The two ways to run without a network: the service worker, and the site as one HTML file.

import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { build } from "vite";
import { fail, root } from "./shell.ts";

const TYPES: Record<string, string> = {
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".xz": "application/x-xz",
  ".woff2": "font/woff2",
};

const ENTRY = /<script type="module"[^>]* src="\.\/assets\/([^"]+)"><\/script>/;
const SHEET = /<link rel="stylesheet"[^>]* href="\.\/assets\/([^"]+)"[^>]*>/;

const digest = (content: string, encoding: "base64" | "hex"): string =>
  createHash("sha256").update(content).digest(encoding);

function named(markup: string, pattern: RegExp): string {
  return pattern.exec(markup)?.[1] ?? fail(`the built page has nothing like ${pattern}`);
}

export async function writeServiceWorker(site: string): Promise<void> {
  const markup = readFileSync(join(site, "index.html"), "utf8");
  const files = readdirSync(join(site, "assets")).map((file) => `assets/${file}`);
  const version = digest(markup + files.join(), "hex").slice(0, 16);
  const lib = { entry: "www/features/offline/service.ts", name: "service", fileName: () => "service.js" };
  await build({
    root,
    configFile: false,
    logLevel: "warn",
    define: { SITE: JSON.stringify({ version, entry: named(markup, ENTRY), files }) },
    build: { outDir: site, emptyOutDir: false, lib: { ...lib, formats: ["iife"] } },
  });
}

/** Its policy allows its one script and its one style sheet by their hashes, and no network at all. */
export async function writeSingleFile(target: string, licences: string): Promise<void> {
  const site = mkdtempSync(join(tmpdir(), "zerosphere-"));
  const whole = { outDir: site, emptyOutDir: true, rolldownOptions: { output: { codeSplitting: false } } };
  await build({ root, logLevel: "warn", build: whole });
  writeFileSync(target, asOneFile(site, licences));
  rmSync(site, { recursive: true });
}

function asOneFile(site: string, licences: string): string {
  const markup = readFileSync(join(site, "index.html"), "utf8");
  const read = (file: string, encoding: BufferEncoding): string =>
    readFileSync(join(site, "assets", file), encoding);
  const dataUrl = (file: string): string => `data:${TYPES[extname(file)]};base64,${read(file, "base64")}`;
  const entry = named(markup, ENTRY);
  const script = read(entry, "utf8").replaceAll(/<(?=\/script|!--)/gi, "\\x3c");
  const style = read(named(markup, SHEET), "utf8").replaceAll(
    /url\((?:\.\/)?([\w-]+\.woff2)\)/g,
    (_, file: string) => `url(${dataUrl(file)})`,
  );
  const packed = readdirSync(join(site, "assets"))
    .filter((file) => file !== entry && [".js", ".xz"].includes(extname(file)))
    .map((file) => {
      const about = `data-file="${file}" data-type="${TYPES[extname(file)]}"`;
      return `<script type="text/plain" ${about}>${read(file, "base64")}</script>`;
    });
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${digest(script, "base64")}' 'wasm-unsafe-eval'`,
    `style-src 'sha256-${digest(style, "base64")}'`,
    "worker-src blob:; connect-src blob:; font-src data:; img-src data:; base-uri 'none'; form-action 'none'",
  ].join("; ");
  const notice = `<!--\n${licences.replaceAll(/-{2,}/g, "-")}\n-->`;
  return markup
    .replace(/default-src[^"]+/, policy)
    .replace(/\.\/assets\/([^"]+\.svg)/, (_, file: string) => dataUrl(file))
    .replace(ENTRY, "")
    .replace(SHEET, () => `<style>${style}</style>`)
    .replace("</body>", () =>
      [...packed, `<script type="module">${script}</script>`, notice, "</body>"].join("\n"),
    );
}
