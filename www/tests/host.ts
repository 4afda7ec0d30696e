// A static host of a test's own.
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";

/** Serves `folder` on loopback while `use` runs, or until it calls `unplug`. */
export async function hosting(
  folder: string | (() => string),
  use: (url: string, unplug: () => void) => Promise<void>,
) {
  const server = createServer((request, response) =>
    sirv(typeof folder === "string" ? folder : folder(), { dev: true })(request, response),
  );
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const unplug = () => server.close().closeAllConnections();
  await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`, unplug).finally(unplug);
}
