import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { afterAll, beforeAll } from "@jest/globals";
import selfsigned from "selfsigned";

function makeCertificate() {
  const keyPair = generateKeyPairSync("rsa", {
    modulusLength: 2048,
    publicKeyEncoding: { type: "spki", format: "pem" },
    privateKeyEncoding: { type: "pkcs1", format: "pem" },
  });
  const extensions = [{ name: "subjectAltName", altNames: [{ type: 7, ip: "127.0.0.1" }] }];
  const made = selfsigned.generate([{ name: "commonName", value: "test" }], {
    keyPair,
    extensions,
    algorithm: "sha256",
  });
  return { key: made.private, cert: made.cert };
}

/** Loopback servers for a test file: the URLs `plain`, `secure` and `closed`, the `cert`, and `openSockets()`. */
export function useServers() {
  let worker;
  const next = async () => (await once(worker, "message"))[0];
  const servers = { openSockets: () => (worker.postMessage("count"), next()) };
  beforeAll(async () => {
    const workerData = makeCertificate();
    worker = new Worker(new URL("server-thread.js", import.meta.url), { workerData, execArgv: [] });
    for (const [name, port] of Object.entries(await next())) {
      servers[name] = `${name === "secure" ? "https" : "http"}://127.0.0.1:${port}`;
    }
    servers.cert = workerData.cert;
  });
  afterAll(() => worker.terminate());
  return servers;
}
