// Answers each request on loopback, and echoes WebSocket messages.
import { createServer } from "node:http";
import { parentPort } from "node:worker_threads";
import { WebSocketServer } from "ws";

const server = createServer((request, response) => response.end("hello"));
new WebSocketServer({ server }).on("connection", (socket) => {
  socket.on("message", (data) => socket.send(data)).on("error", () => socket.terminate());
});
server.listen(0, "127.0.0.1", () => parentPort.postMessage(server.address().port));
