/** Serves the built page to this computer only. */

import { once } from "node:events";
import { readdir, readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { DIST } from "./folders.ts";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
};

/** With the port 0, the system picks a free one. */
export async function serve(port: number): Promise<{ server: Server; url: string }> {
  const server = createServer(async (request, response) => {
    const name = request.url?.split("?")[0]?.slice(1) || "index.html";
    // Only a name that the folder lists is read, so no path leads out of it.
    const names = await readdir(DIST).catch((): string[] => []);
    if (!names.includes(name)) {
      response.writeHead(404).end();
      return;
    }
    response.setHeader("Content-Type", TYPES[extname(name)] ?? "text/plain; charset=utf-8");
    response.end(await readFile(join(DIST, name)));
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/` };
}
