// Serves dist/ from a sub-folder with no compression and no special headers, as the plainest host would.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { root } from "./shell.ts";

const FOLDER = "/some/folder/";
const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

export interface Site {
  url: string;
  /** Each file that was sent, as often as it was. */
  sent: { file: string; bytes: number }[];
  close(): void;
}

export async function serveSite(folder = join(root, "dist")): Promise<Site> {
  const sent: Site["sent"] = [];
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://localhost");
    if (!pathname.startsWith(FOLDER)) return void response.writeHead(404).end();
    const file = pathname.slice(FOLDER.length) || "index.html";
    readFile(join(folder, file)).then(
      (body) => {
        sent.push({ file, bytes: body.length });
        response
          .writeHead(200, { "content-type": TYPES[extname(file)] ?? "application/octet-stream" })
          .end(body);
      },
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  const close = (): void => {
    server.closeAllConnections();
    server.close();
  };
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`, sent, close };
}
