import { once } from "node:events";
import http from "node:http";
import vm from "node:vm";
import { startPlayer } from "../support/player.js";

/** Runs `body` as the script's async `init`, and returns what it returns. */
async function evaluate(body, options) {
  const player = await startPlayer(options);
  await player.loadSource(`setCallback("init", async () => { result = await (async () => { ${body} })(); });`);
  return player.globals.result;
}

describe("globals", () => {
  test("a script is sloppy, may overwrite globals, and sees nothing of Node", async () => {
    const player = await startPlayer();
    await player.loadSource(`
      undeclared = 1; text = "mine"; URL = 2; var Scene = 3; let console = 4; function fetch() { return 5; }
      print(undeclared, text, URL, Scene, console, fetch(), typeof process, typeof require);`);
    expect(player.printed).toEqual(["1 mine 2 3 4 5 undefined undefined"]);
  });

  test("each script starts afresh", async () => {
    const player = await startPlayer();
    await player.loadSource("left = 1; Array.prototype.extra = 1; Scene.prototype.extra = 1; performance.extra = 1;");
    await player.loadSource("print(typeof left, [].extra, new Scene().extra, performance.extra)");
    expect(player.printed).toEqual(["undefined undefined undefined undefined"]);
  });

  test("console formats as Node's does, and keeps output apart from diagnostics", async () => {
    const player = await startPlayer();
    await player.loadSource(`
      console.log("%d lives", 3, { a: [1] }); console.group("g"); console.info("in"); console.groupEnd();
      console.warn("low"); console.error("bad"); console.assert(true, "fine");`);
    expect(player.printed).toEqual(["3 lives { a: [ 1 ] }", "g", "  in"]);
    expect(player.warnings).toEqual(["low", "bad"]);
  });

  test("text, URLs and clones", async () => {
    const result = await evaluate(`
      const original = { list: [1], map: new Map([[1, 2]]) };
      const copy = structuredClone(original);
      return [
        new TextDecoder().decode(new TextEncoder().encode("é€").subarray(2)),
        new URL("../c?d=1", "http://localhost/a/b/").href,
        copy.list !== original.list, copy.map.get(1),
      ];`);
    expect(result).toEqual(["€", "http://localhost/a/c?d=1", true, 2]);
  });
});

describe("fetch", () => {
  let server;
  let url;
  beforeEach(async () => {
    server = http.createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    url = `http://127.0.0.1:${server.address().port}/`;
  });
  afterEach(() => server.close().closeAllConnections());

  test("an async init can wait for it", async () => {
    server.on("request", (_request, response) => response.end("abc"));
    const result = await evaluate(`
      const body = await (await fetch("${url}")).arrayBuffer();
      return [body instanceof ArrayBuffer, ...new Uint8Array(body)];`);
    expect(result).toEqual([true, 97, 98, 99]);
  });

  test("a failure that nobody catches names the call's line", async () => {
    server.on("request", (request) => request.socket.destroy());
    const player = await startPlayer();
    const error = await player.loadSource(`\nsetCallback("init", () => fetch("${url}"));`).catch((thrown) => thrown);
    expect(error.stack).toMatch(/^TypeError: fetch failed\n +at .*<script>:2:/);
  });

  test("a reply never reaches a script that has been replaced", async () => {
    const player = await startPlayer();
    const asked = once(server, "request");
    await player.loadSource(`fetch("${url}").then(() => print("old"));`);
    const [, late] = await asked;
    await Promise.all([once(late, "close"), player.loadSource("")]);
    late.end();
    server.on("request", (_request, response) => response.end());
    await player.loadSource(`setCallback("init", () => fetch("${url}").then(() => print("new")));`);
    expect(player.printed).toEqual(["new"]);
  });
});

describe("instanceof across realms", () => {
  const SAMPLES = [
    ...["[]", "({})", "(() => {})", "Promise.resolve()", "new Map()", "new Set()", "new Date()", "/a/"],
    ...["new Error()", "new TypeError()", "new RangeError()", "new (class extends SyntaxError {})()"],
    ...["new ArrayBuffer(1)", "new Uint8Array(1)", "new Float32Array(1)", "new DataView(new ArrayBuffer(1))"],
    ...["null", "1", "Object.create(null)"],
  ];
  const CLASSES = `[Object, Function, Array, Promise, Map, Set, Date, RegExp, Error, TypeError, RangeError, SyntaxError,
    ArrayBuffer, Uint8Array, Float32Array, DataView, class extends Error {}, class extends Array {}]`;
  const CLASSIFY = `(value) => ${CLASSES}.map((type) => value instanceof type).join()`;

  test.each(SAMPLES)("%s answers as it would within one realm", async (sample) => {
    const expected = vm.runInNewContext(`(${CLASSIFY})(${sample})`);
    const player = await startPlayer();
    await player.loadSource(`classify = ${CLASSIFY}; own = ${sample};`);
    const { classify, own } = player.globals;
    const fromNode = vm.runInThisContext(sample);
    const fromJest = new Function(`return ${sample}`)();
    expect([own, fromNode, fromJest].map(classify)).toEqual([expected, expected, expected]);
  });

  test("a script's own subclasses keep working", async () => {
    const result = await evaluate(`
      class Base extends Error {} class Derived extends Base {}
      return [new Derived() instanceof Base, new Derived() instanceof Error, new Base() instanceof Derived];`);
    expect(result).toEqual([true, true, false]);
  });

  test("what the engine and the web globals hand over passes", async () => {
    const result = await evaluate(`
      const thrown = (task) => { try { task(); } catch (error) { return error; } };
      return [
        thrown(() => imageLoader.loadMemory(new ArrayBuffer(9))) instanceof Error,
        thrown(() => new URL("?")) instanceof TypeError,
        thrown(() => setTimeout("code")) instanceof TypeError,
        new TextEncoder().encode("a") instanceof Uint8Array,
      ];`);
    expect(result).toEqual([true, true, true, true]);
  });
});
