/** Serves a site on the loopback address. A request is only ever a key into the site's table, never a path. */
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import type { Site } from "./site.js";

const LOOPBACK = "127.0.0.1";

/** Any other name means that a foreign site has pointed its own name at this computer. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** The page carries its full policy itself, so that an export has it too. This part can only be a header. */
const PAGE_POLICY = "frame-ancestors 'none'";

/** A worker is governed by the policy of its script. The engine compiles programs there. */
const WORKER_POLICY = "default-src 'none'; script-src 'self' 'unsafe-eval'";

export async function serve(site: Site, port: number): Promise<Server> {
  const server = createServer((request, response) => answer(site, request, response)).listen(port, LOOPBACK);
  await once(server, "listening");
  return server;
}

export const addressOf = (server: Server): string => `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;

function answer(site: Site, { method, url = "", headers }: IncomingMessage, response: ServerResponse): void {
  response.setHeader("X-Content-Type-Options", "nosniff");
  response.setHeader("Cross-Origin-Resource-Policy", "same-origin");
  const refuse = (status: number, reason: string): void =>
    void response.writeHead(status, { "Content-Type": "text/plain", Allow: "GET, HEAD" }).end(`${reason}\n`);
  if (!OWN_HOST.test(headers.host ?? "")) return refuse(403, `Use the address ${LOOPBACK}.`);
  if (method !== "GET" && method !== "HEAD") return refuse(405, "The playground only serves files.");

  const name = url.replace(/^\/|\?.*/g, "") || "index.html";
  const content = site.get(name);
  if (!content) return refuse(404, "The playground has no such file.");
  const kind = extname(name);
  response.writeHead(200, {
    "Content-Type": `${TYPES[kind] ?? "text/plain"}; charset=utf-8`,
    "Content-Length": content.length,
    "Content-Security-Policy": kind === ".html" ? PAGE_POLICY : WORKER_POLICY,
    // The names of scripts change with their content.
    "Cache-Control": kind === ".js" ? "max-age=31536000, immutable" : "no-cache",
  });
  response.end(content);
}
