import fs from "node:fs";
import path from "node:path";
import { openPage } from "./support.js";

const say = (text) => `console.log(${JSON.stringify(text)});`;

test("scripts run in a browser's order", async () => {
  const page = await openPage(
    `<script type=module>${say("module")} await new Promise(requestAnimationFrame); ${say("after await")}</script>
    <script defer src=defer.js></script>
    <script src=classic.js></script>
    <script nomodule>${say("never")}</script>
    <script>
      console.log("inline", shared, document.getElementById("later"));
      document.write("<script>console.log('written')<\\/script>");
      document.addEventListener("DOMContentLoaded", () => {
        console.log("ready");
        for (const src of ["one.js", "two.js", "absent.js"]) {
          document.head.append(Object.assign(document.createElement("script"), { src, async: false, onerror: () => console.log("error") }));
        }
        document.body.innerHTML = "<script>console.log('never')<\\/script>";
      });
    </script>
    <body onload="console.log('load', document.readyState)"><p id=later>`,
    {
      "defer.js": say("defer"),
      "classic.js": "let shared = document.currentScript.getAttribute('src');",
      "one.js": say("one"),
      "two.js": say("two"),
    },
  );
  await page.step();
  expect(page.printed.join("|")).toBe(
    "inline classic.js null|written|module|defer|ready|one|two|error|load complete|after await",
  );
  expect(page.warnings).toEqual(["warning: Cannot load /absent.js: there is no such file"]);
});

test("a module runs once, with live bindings, however it is reached", async () => {
  const page = await openPage(
    `<script type=importmap>{"imports": {"count": "./lib/count.js", "lib/": "./lib/"}, "scopes": {"/lib/": {"name": "./inner.js"}}}</script>
    <script type=module>import { add } from "count"; add();</script>
    <script type=module>import label, { count, add } from "lib/count.js"; add(); console.log(count, label);</script>
    <script>
      onload = async () => {
        const late = await import(["./lib", "late.js"].join("/"));
        const made = await import(URL.createObjectURL(new Blob(["export { count } from 'count'"])));
        console.log(late.url, made.count, await import("./absent.js").catch((error) => error.message));
      };
    </script>`,
    {
      "inner.js": 'export default "inner";',
      "lib/count.js": `${say("once")} export { default } from "name"; export let count = 0; export const add = () => count++;`,
      "lib/late.js": 'import { add } from "./count.js"; add(); export const url = new URL(import.meta.url).pathname;',
    },
  );
  expect(page.warnings).toEqual([]);
  expect(page.printed).toEqual([
    "once",
    "2 inner",
    expect.stringMatching(/^\/lib\/late.js 3 cannot import ".*absent.js": no such file/),
  ]);
});

test("a Vite project runs as it is", async () => {
  const page = await openPage('<canvas id=c></canvas><script type=module src="/src/main.tsx"></script>', {
    ".env": "VITE_NAME=game\nSECRET=1",
    "tsconfig.json": JSON.stringify({
      compilerOptions: { jsx: "react-jsx", jsxImportSource: "tiny", paths: { "@/*": ["./src/*"] } },
    }),
    "public/level.txt": "public",
    "node_modules/tiny/package.json": '{"name":"tiny"}',
    "node_modules/tiny/index.js":
      "exports.mode = process.env.NODE_ENV; try { require('absent'); } catch { require('fs'); }",
    "node_modules/tiny/jsx-runtime.js": "exports.jsx = (tag, { a }) => tag + a;",
    "src/style.css": "#c { width: 7px }",
    "src/data.json": '{"n": 3}',
    "src/note.txt": "note",
    "src/kind.ts": "export enum Kind { A = 5 }",
    "src/levels/a.ts": "export default 1",
    "src/levels/b.ts": "export default 2",
    "src/double.ts": 'import { Kind } from "./kind"; onmessage = ({ data }) => postMessage(data * Kind.A);',
    "src/main.tsx": `
      import "./style.css";
      import { mode } from "tiny";
      import { Kind } from "@/kind";
      import data from "./data.json";
      import raw from "./note.txt?raw";
      import url from "./note.txt?url";
      import Times from "./double?worker";
      const text = async (address: string | URL) => (await fetch(address)).text();
      const ask = (worker: Worker) => new Promise((resolve) => { worker.onmessage = (e) => resolve(e.data); worker.postMessage(2); });
      console.log(JSON.stringify([
        <b a="1" />, mode, Kind.A, data.n, raw, url, c.clientWidth, import.meta.env.VITE_NAME, import.meta.env.SECRET,
        await text("/level.txt"), await text(new URL("./note.txt", import.meta.url)),
        import.meta.glob("./levels/*.ts", { eager: true, import: "default" }),
        await ask(new Times()), await ask(new Worker(new URL("./double.ts", import.meta.url), { type: "module" })),
      ]));`,
  });
  expect(page.warnings).toEqual([]);
  expect(JSON.parse(page.printed[0])).toEqual([
    ...["b1", "production", 5, 3, "note", "/src/note.txt", 7, "game", null, "public", "note"],
    ...[{ "./levels/a.ts": 1, "./levels/b.ts": 2 }, 10, 10],
  ]);
});

test("an edit is not hidden by the cache", async () => {
  const page = await openPage('<script type=module>import "./a.js"</script>', { "a.js": say("first") });
  await page.load(path.join(page.folder, "index.html"));
  fs.writeFileSync(path.join(page.folder, "a.js"), say("second"));
  await page.load(path.join(page.folder, "index.html"));
  expect(page.printed).toEqual(["first", "first", "second"]);
});

describe("an error", () => {
  test("points at its source, and the page goes on to a status of 1", async () => {
    const page = await openPage(
      `<script>\n  null.a</script><script type=module src=a.ts></script><script>let 1</script>
      <script type=module>\nimport "./b.js"</script><script>onload = () => { ${say("on")} close(); }</script>`,
      { "a.ts": "type A = 1;\n\nthrow new RangeError('typed' as string);", "b.js": 'import "nothing";' },
    );
    expect(page.warnings.map((text) => text.replaceAll(page.folder + path.sep, ""))).toEqual([
      expect.stringMatching(/^TypeError: .*\n +at index.html:2:8/),
      expect.stringMatching(/^SyntaxError: .*\n +at index.html:2:/),
      expect.stringMatching(/^RangeError: typed\n +at .*a.ts:3:7\)?\n/),
      expect.stringMatching(/b.js:1:8: cannot import "nothing": install the package/),
    ]);
    expect([page.printed, page.exitStatus]).toEqual([["on"], 1]);
  });

  test("that a listener handles is not reported", async () => {
    const page = await openPage(`<script>
      onerror = (message, file, line) => (console.log(message, line), true);
      onunhandledrejection = (event) => (console.log(event.reason), event.preventDefault());
      Promise.reject("refused");
      throw new Error("thrown")</script>`);
    expect([await page.play(1), page.warnings, page.printed]).toEqual([0, [], ["Uncaught Error: thrown 5", "refused"]]);
  });

  test.each([
    ["new AudioContext()", "Web Audio (AudioContext)"],
    ["new (window.AudioContext || window.webkitAudioContext)()", "Web Audio (AudioContext)"],
    ["navigator.gpu.requestAdapter()", "WebGPU (requestAdapter)"],
    ["indexedDB.open('a')", "IndexedDB (indexedDB)"],
    ["new WebSocket('x')", "WebSocket"],
  ])("names the absent API in %s, which feature tests do not find", async (code, name) => {
    const page = await openPage(`<script>console.log(typeof AudioContext, "gpu" in navigator);\n${code}</script>`);
    expect(page.printed).toEqual(["undefined false"]);
    expect(page.warnings[0]).toContain(`pages have no ${name}. See "What is absent" in docs/pages.md`);
  });
});
