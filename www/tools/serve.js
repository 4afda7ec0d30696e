// Serves dist/ on loopback. From the top of the checkout: node www/tools/serve.js PORT [PREFIX]
import console from "node:console";
import { createServer } from "node:http";
import process from "node:process";
import sirv from "sirv";

const [port, prefix = "/"] = process.argv.slice(2);
// Lets a page on another port use cell-step.js, as GitHub Pages does.
/** @type {(response: import("node:http").ServerResponse) => unknown} */
const setHeaders = (response) => response.setHeader("Access-Control-Allow-Origin", "*");
const files = sirv("dist", { dev: true, etag: true, setHeaders });
const server = createServer((request, response) => {
  if (!request.url?.startsWith(prefix)) return response.writeHead(404).end();
  request.url = request.url.slice(prefix.length - 1);
  files(request, response);
});
server.on("error", (/** @type {NodeJS.ErrnoException} */ error) => {
  console.error(`Cannot serve on port ${port} (${error.code}). Choose another with PORT=N.`);
  process.exit(1);
});
server.listen(Number(port), "127.0.0.1", () => console.log(`cellstep is at http://127.0.0.1:${port}${prefix}`));
