// Runs in a thread of its own, so that it can answer a blocking request.
import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import { parentPort, workerData } from "node:worker_threads";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { WebSocketServer } from "ws";

const TEXT = "héllo ✓";
const redirect = (location) => (reply) => reply.writeHead(302, { location }).end();
const packed = (encoding, body) => (reply) => reply.writeHead(200, { "content-encoding": encoding }).end(body);
const sockets = new Set();

const ROUTES = {
  "/text": (reply) => reply.end(TEXT),
  "/windows": (reply) => reply.end(Buffer.from("caf\xe9 \x80", "latin1")),
  "/bytes": (reply) => reply.end(Buffer.from([0, 255, 7])),
  "/a/moved": redirect("../gzip"),
  "/loop": redirect("loop"),
  "/to-ftp": redirect("ftp://127.0.0.1/"),
  "/gzip": packed("gzip", gzipSync(TEXT)),
  "/br": packed("br", brotliCompressSync(TEXT)),
  "/half-gzip": packed("gzip", gzipSync(TEXT).subarray(0, 14)),
  "/bomb": packed("gzip", Buffer.concat(Array(300).fill(gzipSync(Buffer.alloc(2 ** 20))))),
  "/short": (reply) => reply.writeHead(200, { "content-length": 99 }).write("abc", () => reply.destroy()),
  "/request": async (reply) => {
    const { method, headers } = reply.req;
    const body = Buffer.concat(await reply.req.toArray());
    reply.end(`${method} ${headers["content-type"]} ${headers["content-length"]} ${body}`);
  },
  "/trickle": (reply) => {
    const timer = setInterval(() => reply.write("."), 10);
    reply.on("close", () => clearInterval(timer));
  },
};

async function listen(server) {
  server.keepAliveTimeout = 60000;
  server.on("request", ({ url }, reply) => (ROUTES[url] ?? (() => reply.writeHead(404).end()))(reply));
  server.on("connection", (socket) => sockets.add(socket.on("close", () => sockets.delete(socket))));
  new WebSocketServer({ server }).on("connection", (socket) =>
    socket.on("message", (data, binary) =>
      String(data) === "bye" ? socket.close(4000, "done") : socket.send(data, { binary }),
    ),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server.address().port;
}

const ports = { plain: await listen(http.createServer()), secure: await listen(https.createServer(workerData)) };
const closed = http.createServer();
ports.closed = await listen(closed);
closed.close();
parentPort.on("message", () => parentPort.postMessage(sockets.size)).postMessage(ports);
