import { existsSync } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import sirv from "sirv";
import { InputError } from "../base/errors";
import { CONTENT_POLICY } from "../base/policy";
import { readOptions, type Terminal, text, wholeNumber } from "./options";

const DEFAULT_PORT = 4173;

function setHeaders(response: ServerResponse): void {
  response.setHeader("Content-Security-Policy", CONTENT_POLICY);
  response.setHeader("X-Content-Type-Options", "nosniff");
}

/** Serves the built site, and nothing else, to this machine alone. */
export async function serveCommand(args: string[], { print }: Terminal): Promise<void> {
  const { values } = readOptions(args, { port: text });
  const site = fileURLToPath(new URL(/* @vite-ignore */ "../dist", import.meta.url));
  if (!existsSync(site)) throw new InputError("The playground is not built: run npm run build.");
  const server = createServer(sirv(site, { etag: true, setHeaders }));
  const listen = (port: number): Promise<void> =>
    new Promise((resolve, reject) => server.once("error", reject).listen(port, "127.0.0.1", resolve));
  const port = values.port === undefined ? DEFAULT_PORT : wholeNumber(values.port, "--port");
  await listen(port).catch((error: NodeJS.ErrnoException) => {
    if (values.port === undefined) return listen(0);
    throw new InputError(`Cannot listen on port ${port} (${error.code}): choose another with --port.`);
  });
  print(`Tessera is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
}
