// Times a first visit over 5 Mbit/s. The host is slowed, since the browser's own throttle does not reach a worker.
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { test } from "../tests/workbench";

const BYTES_A_MILLISECOND = 5_000_000 / 8 / 1000;
const ROUND_TRIP = 40;
const PACKET = 8192;
const TYPES: Record<string, string> = {
  html: "text/html",
  js: "text/javascript",
  css: "text/css",
  wasm: "application/wasm",
  svg: "image/svg+xml",
  json: "application/json",
};

test("the first picture", async ({ browser }) => {
  const files = new Map(
    readdirSync("dist", { recursive: true, encoding: "utf8" })
      .filter((name) => name.includes("."))
      .map((name) => [`/${name}`, gzipSync(readFileSync(`dist/${name}`), { level: 9 })]),
  );
  let lineFreeAt = 0;
  const server = createServer(async (request, response) => {
    const path = request.url === "/" ? "/index.html" : request.url!;
    const body = files.get(path)!;
    await sleep(ROUND_TRIP);
    response.writeHead(200, {
      "Content-Type": TYPES[path.split(".").pop()!],
      "Content-Encoding": "gzip",
      "Cache-Control": "max-age=600",
    });
    // All responses share the one line.
    for (let sent = 0; sent < body.length; sent += PACKET) {
      const packet = body.subarray(sent, sent + PACKET);
      lineFreeAt = Math.max(lineFreeAt, performance.now()) + packet.length / BYTES_A_MILLISECOND;
      await sleep(lineFreeAt - performance.now());
      response.write(packet);
    }
    response.end();
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  for (const [name, fragment] of [
    ["A first visit", ""],
    ["A link to heap-trail", "#v=1&engine=heap-trail&example=queens"],
  ]) {
    const times = [];
    for (let round = 0; round < 5; round++) {
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/${fragment}`, {
        waitUntil: "commit",
      });
      times.push(
        await (await page.waitForFunction(() => document.querySelector(".node") && performance.now())).jsonValue(),
      );
      await page.locator(".cm-content").waitFor();
      await page.close();
    }
    console.log(`${name}: the first picture after ${Number(times.sort((a, b) => a! - b!)[2]).toFixed(0)} ms`);
  }
  server.close().closeAllConnections();
});
