import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { PNG } from "pngjs";
import { makeFolder, runCli, startCli, waitUntil } from "../support/cli.js";
import { pixelAt, startPlayer } from "../support/player.js";
import { openPage } from "./support.js";

const HEADLESS = ["--headless", "--size", "16x16"];

test("a page that draws and closes itself ends with 0, and its picture is saved", async () => {
  const cwd = makeFolder({
    "site/data.txt": "#00ff00",
    "site/pages/a.html": `<canvas id=c></canvas><script>
      fetch("/data.txt").then((response) => response.text()).then((color) => {
        Object.assign(c.getContext("2d"), { fillStyle: color }).fillRect(0, 0, 16, 16);
        console.log(location.pathname);
        close();
      })</script>`,
  });
  const result = await runCli(["run", "site/pages/a.html", ...HEADLESS, "--root", "site", "--screenshot", "a.png"], {
    cwd,
  });
  expect(result).toMatchObject({ status: 0, stdout: "/pages/a.html\n", stderr: "" });
  expect(pixelAt(PNG.sync.read(fs.readFileSync(path.join(cwd, "a.png"))), 8, 8)).toEqual([0, 255, 0, 255]);
});

test("an error in each frame is reported a few times, and the status is 1", async () => {
  const cwd = makeFolder({
    "a.html": "<script>(function f() { requestAnimationFrame(() => { f(); console.log(1); null.a; }) })()</script>",
  });
  const { status, stdout, stderr } = await runCli(["run", "a.html", ...HEADLESS, "--frames", "6"], { cwd });
  expect([status, stdout, stderr.match(/^TypeError/gm).length]).toEqual([1, "1\n".repeat(6), 3]);
});

test("--watch reloads for the page, a module and a fetched file, and outlasts a broken one", async () => {
  const html = (word) =>
    `<script type=module>import a from "./a.js"; console.log("${word}", a, await (await fetch("b.txt")).text())</script>`;
  const cwd = makeFolder({ "a.html": html("one"), "a.js": "export default 1", "b.txt": "x" });
  const cli = startCli(["run", "a.html", ...HEADLESS, "--watch"], { cwd });
  await cli.waitForLine("one 1 x");
  const edits = [
    ["a.js", "export default 2", "one 2 x"],
    ["b.txt", "y", "one 2 y"],
    ["a.html", html("two"), "two 2 y"],
  ];
  for (const [file, text, line] of edits) {
    fs.writeFileSync(path.join(cwd, file), text);
    await cli.waitForLine(line);
  }
  fs.writeFileSync(path.join(cwd, "a.js"), "export default (");
  await waitUntil(() => cli.stderr.includes("a.js:"));
  fs.writeFileSync(path.join(cwd, "a.js"), "export default 3");
  await cli.waitForLine("two 3 y");
});

test("a recording replays input, random numbers and storage", async () => {
  const record = path.join(makeFolder(), "run.jsonl");
  const html = `<script>onkeydown = (event) => {
    console.log(event.key, performance.now(), Math.random(), localStorage.key0);
    localStorage.key0 = event.key;
  }</script>`;
  const live = await openPage(html, {}, { record });
  for (const key of "ab") {
    await live.step(2);
    live.send({ type: "keyDown", code: `Key${key.toUpperCase()}`, key });
  }
  await live.step();
  await live.unload();
  const replay = await startPlayer({ replay: record });
  await replay.load(path.join(live.folder, "index.html"));
  await replay.play();
  expect([live.printed.length, replay.printed]).toEqual([2, live.printed]);
});

test("a pack holds what the page names, and plays it with no bundler", async () => {
  const cwd = makeFolder({
    "package.json": '{"name":"packed"}',
    "index.html": `<script src=old.js></script><script type=module src=/src/main.ts></script>
      <script type=module>import { seen } from "/src/shared"; seen.push("inline");</script>`,
    "old.js": 'var late = () => import("./src/late.js");',
    "public/a.txt": "public",
    "data/1.txt": "named",
    "secret.txt": "left out",
    "src/b.txt": "beside",
    "src/shared.ts": "export const seen: unknown[] = [];",
    "src/late.js": 'import { seen } from "./shared"; seen.push("late");',
    "src/levels/1.ts": "export default 'level';",
    "src/worker.ts": "import { seen } from './shared'; postMessage(seen.length);",
    "src/main.ts": `import { seen } from "./shared";
      const text = async (url) => (await fetch(url)).text(), n = 1;
      onload = async () => {
        await late();
        seen.push(await text("a.txt"), await text(\`data/\${n}.txt\`), await text(new URL("b.txt", import.meta.url)));
        seen.push((await import(\`./levels/\${n}.ts\`)).default);
        new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }).onmessage = ({ data }) => {
          console.log(seen.join(), data);
          throw new Error("end");
        };
      };`,
  });
  const packed = await runCli(["pack", "index.html", "-o", "out"], { cwd });
  expect(packed).toMatchObject({ status: 0, stdout: expect.stringContaining("gui, rays, sound") });
  const names = fs.readdirSync(path.join(cwd, "out"), { recursive: true });
  expect(names.filter((name) => /secret|esbuild|\.ts$/.test(name))).toEqual([]);
  const failure = await promisify(execFile)(path.join(cwd, "out/play"), [...HEADLESS, "--frames", "2"], {
    env: { ...process.env, XDG_DATA_HOME: cwd, XDG_STATE_HOME: cwd },
  }).catch((error) => error);
  expect(failure).toMatchObject({ code: 1, stdout: "inline,late,public,named,beside,level 0\n" });
  expect(failure.stderr).toMatch(/^Error: end\n +at .*\(?src.main.ts:9:/);
});
