import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { makeFolder } from "../support/cli.js";
import { startPlayer } from "../support/player.js";
import { useServers } from "./servers.js";

const TEXT = "héllo ✓";
const servers = useServers();
const ws = (url) => url.replace("http", "ws");

async function until(condition) {
  while (!(await condition())) await sleep(5);
}

const WAYS = {
  get: async (http, ...args) => http.get(...args),
  getAsync: (http, url, isText, options) =>
    new Promise((resolve, reject) =>
      http.getAsync(url, isText, (ok, data) => (ok ? resolve(data) : reject(new Error(data))), options),
    ),
};

test.each(Object.keys(WAYS))("http.%s gives the body, or the cause of the failure", async (way) => {
  const { globals, warnings } = await startPlayer();
  const { http } = globals;
  const get = (...args) => WAYS[way](http, ...args);
  const { plain, secure, closed } = servers;
  for (const path of ["/text", "/gzip", "/br", "/a/moved"]) expect(await get(plain + path, true)).toBe(TEXT);
  expect(await get(`${plain}/windows`, true)).toBe("café €");
  expect(warnings).toEqual([expect.stringContaining("/windows is not UTF-8")]);
  expect([...new Uint8Array(await get(`${plain}/bytes`, false, { maxBytes: 3 }))]).toEqual([0, 255, 7]);
  for (const [url, cause, options] of [
    [closed, "the connection was refused"],
    [`${plain}/none`, "the server answered 404 Not Found"],
    [`${plain}/short`, "the reply was cut short"],
    [`${plain}/half-gzip`, "the reply cannot be unpacked"],
    [`${plain}/loop`, "it redirects more than 20 times"],
    [`${plain}/to-ftp`, "it redirects to ftp:"],
    [`${plain}/bytes`, "it is larger than the limit of 2 bytes", { maxBytes: 2 }],
    [`${plain}/bomb`, "it is larger than the limit of 1000000 bytes", { maxBytes: 1e6 }],
    [`${plain}/trickle`, "it timed out after 0.1 s", { timeout: 0.1 }],
    [`${secure}/text`, "self-signed certificate"],
    ["text", "it is not an http or https URL"],
  ]) {
    await expect(get(url, true, options)).rejects.toThrow(`Cannot load ${url}: ${cause}`);
  }
  await expect(get(plain, true, { timeout: -1 })).rejects.toThrow(`http.${way}: timeout must be from`);
});

test("fetch follows redirects, checks certificates and limits the body", async () => {
  const player = await startPlayer();
  await player.loadSource(`setCallback("init", async () => {
    const reply = (await fetch("${servers.plain}/a/moved")).clone();
    print(reply.url, reply.redirected, await reply.text(), (await fetch("${servers.plain}/none")).status);
    await fetch("${servers.secure}").catch((error) => print(error.cause.message));
    await (await fetch("${servers.plain}/short")).text().catch((error) => print(error.name));
    try { for await (const _ of (await fetch("${servers.plain}/bomb")).body); } catch (error) { print(error.message); }
  });`);
  expect(player.printed).toEqual([
    `${servers.plain}/gzip true ${TEXT} 404`,
    expect.stringContaining("self-signed certificate"),
    "TypeError",
    expect.stringContaining("larger than the limit of 268435456 bytes"),
  ]);
});

test("fetch sends each kind of body, takes a Request, and can be aborted", async () => {
  const player = await startPlayer();
  await player.loadSource(`setCallback("init", async () => {
    const url = "${servers.plain}/request";
    const show = async (...args) => print(await (await fetch(...args)).text());
    await show(url, { method: "POST", body: "é", headers: new Headers({ "content-type": "text/x" }) });
    await show(new Request(url, { method: "PUT", body: new Uint8Array([104, 105]) }));
    await show(new URL(url), { method: "POST", body: new URLSearchParams({ a: "b c" }) });
    await show(url, { method: "POST", body: new Response("streamed").body, duplex: "half" });
    const form = new FormData();
    form.append("save", new Blob(["level 3"]), "a.txt");
    await show(url, { method: "POST", body: form });
    const head = await fetch(url, { method: "HEAD" });
    print(head instanceof Response, head.body, head.status);
    await fetch(url, { signal: AbortSignal.abort() }).catch((error) => print(error.name));
    await fetch(new Request(url, { signal: AbortSignal.abort() })).catch((error) => print(error.name));
  });`);
  expect(player.printed).toEqual([
    "POST text/x 2 é",
    "PUT undefined 2 hi",
    "POST application/x-www-form-urlencoded;charset=UTF-8 5 a=b+c",
    "POST undefined undefined streamed",
    expect.stringMatching(/^POST multipart\/form-data; boundary=(\S+) \d+ --\1[^]*filename="a.txt"[^]*level 3/),
    "true null 200",
    "AbortError",
    "AbortError",
  ]);
});

test("a trusted certificate passes everywhere, and the process ends by itself", async () => {
  const folder = makeFolder({
    "ca.pem": servers.cert,
    "game.js": `const url = "${servers.secure}/text";
      setCallback("init", async () => {
        print(http.get(url, true), await (await fetch(url)).text());
        await new Promise((done) => http.getAsync(url, true, (ok, data) => done(print(data))));
        await new Promise((done) => (new WSClient("${ws(servers.secure)}").onOpen = done));
      });`,
  });
  const cli = fileURLToPath(new URL("../../bin/gameplayer.js", import.meta.url));
  const args = [cli, "run", join(folder, "game.js"), "--headless", "--frames", "1", "--size", "8x8"];
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: join(folder, "ca.pem") };
  expect((await promisify(execFile)(process.execPath, args, { env })).stdout).toBe(`${TEXT} ${TEXT}\n${TEXT}\n`);
});

test("WSClient carries text and bytes in order, and tells how it ended", async () => {
  const { WSClient } = (await startPlayer()).globals;
  const eventsOf = (url, ...messages) =>
    new Promise((resolve) => {
      const events = [];
      const client = Object.assign(new WSClient(ws(url)), {
        onOpen: () => (events.push("open"), client.send("bye")),
        onMessage: (data) => events.push(typeof data === "string" ? data : [...new Uint8Array(data)]),
        onError: (reason) => events.push(reason),
        onClose: (...ending) => resolve([...events, ...ending]),
      });
      for (const message of messages) client.send(message);
    });
  expect(await eventsOf(servers.plain, TEXT, Uint8Array.of(1, 2, 3).subarray(1))).toEqual([
    "open",
    TEXT,
    [2, 3],
    4000,
    "done",
  ]);
  expect(await eventsOf(servers.closed)).toEqual([expect.stringContaining("refused"), 1006, ""]);
  expect(await eventsOf(servers.secure)).toEqual([expect.stringContaining("self-signed"), 1006, ""]);
  expect(() => new WSClient("nowhere")).toThrow("url must be a ws or wss URL");
});

test.each([
  ["getAsync", () => `http.getAsync("${servers.plain}/text", true, fault)`],
  ["WSClient", () => `new WSClient("${ws(servers.plain)}").onOpen = fault`],
])("an error in a callback of %s is the script's", async (_name, start) => {
  const player = await startPlayer();
  const source = `function fault() { throw new Error("mine"); } setCallback("init", () => new Promise(() => { ${start()} }));`;
  await expect(player.loadSource(source)).rejects.toThrow("mine");
});

test("unloading closes every socket, and nothing calls back", async () => {
  const player = await startPlayer();
  await player.loadSource(`const late = () => print("late"), url = "${servers.plain}";
    setCallback("init", async () => {
      http.get(url + "/text");
      http.getAsync(url + "/trickle", true, late);
      (await fetch(url + "/trickle")).text().then(late, late);
      await (await fetch(url + "/text")).text();
      await new Promise((onOpen) => Object.assign(new WSClient("${ws(servers.plain)}"), { onOpen, onClose: late, onError: late }));
    });`);
  await until(async () => (await servers.openSockets()) >= 4);
  await player.unload();
  await until(async () => (await servers.openSockets()) === 0);
  expect([...player.printed, ...player.warnings]).toEqual([]);
});

test("fileSaver writes text and bytes under the root", async () => {
  const root = makeFolder();
  const { fileSaver } = (await startPlayer({ root })).globals;
  fileSaver.saveTextFile("saves/a.txt", TEXT);
  fileSaver.saveBinaryFile("b.bin", Uint8Array.of(1, 2, 3).subarray(1));
  expect(readFileSync(join(root, "saves/a.txt"), "utf8")).toBe(TEXT);
  expect([...readFileSync(join(root, "b.bin"))]).toEqual([2, 3]);
  expect(() => fileSaver.saveTextFile("b.bin/c", "")).toThrow("Cannot save b.bin/c");
  expect(() => fileSaver.saveBinaryFile("c", "text")).toThrow("data must be an ArrayBuffer");
});
