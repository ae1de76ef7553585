/* global XMLHttpRequest, FileReader, Worker, ImageData, createImageBitmap, Audio, window, c, requestAnimationFrame */
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { pixelAt } from "../support/player.js";
import { openPage } from "./support.js";

test("fetch and XMLHttpRequest read files, data, blobs and the network", async () => {
  const server = http.createServer((request, response) => request.pipe(response.setHeader("x-method", request.method)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const page = await openPage("", { "a b.json": '{"n":1}' });
  const results = await page
    .run(async (remote) => {
      const now = new XMLHttpRequest();
      now.open("GET", "a b.json", false);
      now.send();
      const later = Object.assign(new XMLHttpRequest(), { responseType: "arraybuffer" });
      const states = [];
      later.onreadystatechange = () => states.push(later.readyState);
      later.open("GET", URL.createObjectURL(new Blob(["abc"])));
      later.send();
      const reader = new FileReader();
      reader.readAsDataURL(new Blob(["hi"], { type: "text/plain" }));
      await Promise.all([later, reader].map((target) => new Promise((resolve) => (target.onload = resolve))));
      const echo = await fetch(remote, { method: "POST", body: "sent" });
      return [
        [now.responseText, now.getResponseHeader("content-type")],
        [states, later.response.byteLength],
        await (await fetch(reader.result)).text(),
        await new Response((await fetch(new Request("/a%20b.json?v=1"))).body).json(),
        (await fetch("absent")).status,
        await fetch("a b.json", { signal: AbortSignal.abort() }).catch((error) => error.name),
        [echo.headers.get("x-method"), await echo.text()],
      ];
    }, `http://127.0.0.1:${server.address().port}/`)
    .finally(() => server.close());
  expect(results).toEqual([
    ['{"n":1}', "application/json"],
    [[1, 2, 3, 4], 3],
    "hi",
    { n: 1 },
    404,
    "AbortError",
    ["POST", "sent"],
  ]);
});

test("a worker takes transfers, imports scripts, runs WebAssembly and reports its errors", async () => {
  const page = await openPage("", {
    "lib.js": "var isWorker = typeof document === 'undefined' && self instanceof WorkerGlobalScope;",
    "worker.js": `importScripts("lib.js");
      onmessage = async ({ data, ports }) => {
        if (!data) throw new Error("in the worker");
        const module = await WebAssembly.compile(new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]));
        const text = await (await fetch(data.url)).text();
        const bitmap = await createImageBitmap(data.bitmap, { resizeWidth: 6 });
        ports[0].postMessage({ isWorker, module, text, bitmap, numbers: data.numbers }, [bitmap]);
      };`,
  });
  const results = await page.run(async () => {
    const [worker, { port1, port2 }] = [new Worker("worker.js"), new MessageChannel()];
    const [numbers, bitmap] = [new Float32Array([1, 2]), await createImageBitmap(new ImageData(2, 1))];
    worker.postMessage({ numbers, bitmap, url: URL.createObjectURL(new Blob(["blob"])) }, [
      numbers.buffer,
      bitmap,
      port2,
    ]);
    const { data } = await new Promise((resolve) => (port1.onmessage = resolve));
    worker.postMessage(null);
    const kinds = [data.numbers.constructor === Float32Array, data.module instanceof WebAssembly.Module];
    return [numbers.length, bitmap.width, data.isWorker, data.text, data.bitmap.height, [...data.numbers], kinds];
  });
  await page.step();
  expect(results).toEqual([0, 0, true, "blob", 3, [1, 2], [true, true]]);
  expect(page.warnings).toEqual([expect.stringMatching(/^Error: in the worker\n.*worker.js:3:/)]);
});

test("a worker draws on a canvas that it is handed", async () => {
  const page = await openPage("<canvas id=c></canvas>");
  await page.run(() => {
    const code = `onmessage = ({ data }) => { const x = data.getContext("2d"); x.fillStyle = "red"; x.fillRect(0, 0, 9, 9); }`;
    const canvas = c.transferControlToOffscreen();
    new Worker(URL.createObjectURL(new Blob([code]))).postMessage(canvas, [canvas]);
  });
  await page.step(2);
  expect(pixelAt(page.readPixels(), 4, 4)).toEqual([255, 0, 0, 255]);
});

test("with a fixed step, clocks count frames, and loads arrive in order before the next", async () => {
  const page = await openPage(
    `<script>
      const start = Date.now();
      const slow = new Worker("slow.js");
      const log = (what) => console.log(what, performance.now(), new Date() - start);
      setTimeout(() => log("timer"), 20);
      requestAnimationFrame(() => requestAnimationFrame((time) => {
        slow.postMessage(0);
        slow.onmessage = () => log("worker");
        fetch("slow.js").then(() => log("fetch"));
        log("frame at " + time);
      }));
    </script>`,
    { "slow.js": "onmessage = () => { for (const end = Date.now() + 100; Date.now() < end; ); postMessage(0); }" },
  );
  await page.step(3);
  expect(page.printed).toEqual(["frame at 16 16 16", "worker 16 16", "fetch 16 16", "timer 32 32"]);
});

test("a page whose tasks never end still gets its frames", async () => {
  const page = await openPage("");
  await page.run(() => {
    window.onmessage = () => window.postMessage(0, "*");
    window.postMessage(0, "*");
    requestAnimationFrame(() => console.log("frame"));
  });
  await page.step();
  expect(page.printed).toEqual(["frame"]);
});

test("localStorage outlasts the page, in the game's storage", async () => {
  const page = await openPage(`<script>
    console.log(localStorage.getItem("runs"), Object.keys(localStorage), sessionStorage.length);
    localStorage.runs = sessionStorage.runs = Number(localStorage.runs ?? 0) + 1;</script>`);
  await page.load(path.join(page.folder, "index.html"));
  await page.unload();
  expect(page.printed).toEqual(["null [] 0", "1 [ 'runs' ] 0"]);
  const [file] = fs.readdirSync(path.join(page.folder, "saves"));
  const saved = JSON.parse(fs.readFileSync(path.join(page.folder, "saves", file), "utf8"));
  expect(saved).toMatchObject({ version: 1, values: { localStorage: { runs: "2" } } });
});

test("Audio plays on the mixer, at its volume, and ends", async () => {
  const samples = new Int16Array(4800).fill(16384);
  const header = Buffer.from(
    "RIFF____WAVEfmt \x10\0\0\0\x01\0\x01\0\x80\xbb\0\0\0\x77\x01\0\x02\0\x10\0data____",
    "latin1",
  );
  header.writeUInt32LE(36 + samples.byteLength, 4);
  header.writeUInt32LE(samples.byteLength, 40);
  const page = await openPage(
    "",
    { "a.wav": Buffer.concat([header, Buffer.from(samples.buffer)]) },
    { audio: "capture" },
  );
  const levelAt = async (volume, fromBlob) => {
    await page.run(
      async (volume, fromBlob) => {
        const audio = new Audio(fromBlob ? URL.createObjectURL(await (await fetch("a.wav")).blob()) : "a.wav");
        await Object.assign(audio, { volume, onended: () => console.log(audio.duration, audio.paused) }).play();
      },
      volume,
      fromBlob,
    );
    const level = page.readAudio(0.5).left[3000];
    await page.step();
    return level;
  };
  const [full, half] = [await levelAt(1, false), await levelAt(0.5, true)];
  expect(full).toBeGreaterThan(0.2);
  expect(half / full).toBeCloseTo(0.5, 2);
  expect(page.printed).toEqual(["0.1 true", "0.1 true"]);
  expect(await page.run(() => new Audio("absent.wav").play().catch((error) => error.name))).toBe("NotSupportedError");
});
