import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * Serves a folder under a sub-path, on a port of its own, with the caching of GitHub Pages.
 * @param {string} folder
 * @param {Record<string, string>} types Content types by extension.
 */
export async function serve(folder, types = TYPES) {
  const base = "/any/sub-path/";
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://127.0.0.1");
    if (!pathname.startsWith(base)) {
      response.writeHead(404).end();
      return;
    }
    const name = pathname.slice(base.length) || "index.html";
    const type = types[extname(name)] ?? "application/octet-stream";
    readFile(join(folder, name)).then(
      (content) => response.writeHead(200, { "Content-Type": type, "Cache-Control": "max-age=600" }).end(content),
      () => response.writeHead(404).end(),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    url: `http://127.0.0.1:${String(port)}${base}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
