import { once } from "node:events";
import { SourceMap } from "node:module";
import net from "node:net";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@jest/globals";
import WebSocket from "ws";
import { makeFolder, runCli, startCli, waitUntil } from "../support/cli.js";

const GAME = `interface Score {
  points: number;
}
setCallback("init", () => {
  const score: Score = { points: 42 };
  print(score.points);
});
`;

async function attach(url) {
  const socket = new WebSocket(url);
  const messages = [];
  socket.on("message", (text) => messages.push(JSON.parse(text)));
  await once(socket, "open");
  socket.on("error", () => socket.terminate());
  let lastId = 0;
  return {
    async call(method, params) {
      const id = ++lastId;
      socket.send(JSON.stringify({ id, method, params }));
      const { result, error } = await waitUntil(() => messages.find((message) => message.id === id));
      expect(error).toBeUndefined();
      return result;
    },
    tell: (method) => socket.send(JSON.stringify({ id: ++lastId, method })),
    event: (name, matches) =>
      waitUntil(() => messages.find(({ method, params }) => method === name && matches(params))?.params),
  };
}

test("a debugger stops on a line of TypeScript", async () => {
  const cwd = makeFolder({ "game.ts": GAME });
  const args = [
    "run",
    "game.ts",
    "--headless",
    "--size",
    "8x8",
    "--frames",
    "1",
    "--inspect-wait",
    "--inspect-port",
    "0",
  ];
  const cli = startCli(args, { cwd, env: { GAMEPLAYER_CACHE_DIR: path.join(cwd, "cache") } });
  const [, url] = await waitUntil(() => /(ws:\S+)\n/.exec(cli.stderr));
  expect(new URL(url).hostname).toBe("127.0.0.1");
  const client = await attach(url);
  await client.call("Debugger.enable");
  await client.call("Debugger.setInstrumentationBreakpoint", { instrumentation: "beforeScriptWithSourceMapExecution" });
  await client.call("Runtime.runIfWaitingForDebugger");

  const seen = new Set();
  let script;
  // Libraries that the bundler loads have source maps too.
  while (!script?.url.endsWith("game.ts.bundle.js")) {
    if (script) await client.call("Debugger.resume");
    ({ data: script } = await client.event("Debugger.paused", ({ data }) => !seen.has(data.scriptId)));
    seen.add(script.scriptId);
  }
  const map = new SourceMap(JSON.parse(Buffer.from(script.sourceMapURL.split(",")[1], "base64").toString()));
  const source = pathToFileURL(path.join(cwd, "game.ts")).href;
  const lineNumber = map.payload.mappings.split(";").findIndex((_, line) => {
    const { originalSource, originalLine } = map.findEntry(line, 1000);
    return originalSource === source && originalLine === 5;
  });
  const { breakpointId } = await client.call("Debugger.setBreakpointByUrl", { url: script.url, lineNumber });
  await client.call("Debugger.resume");

  const { callFrames } = await client.event("Debugger.paused", (pause) => pause.hitBreakpoints?.includes(breakpointId));
  const [{ callFrameId }] = callFrames;
  const { result } = await client.call("Debugger.evaluateOnCallFrame", { callFrameId, expression: "score.points" });
  expect([result.value, cli.stdout]).toEqual([42, ""]);
  client.tell("Debugger.resume");
  expect(await cli.exited).toMatchObject({ status: 0, stdout: "42\n" });
});

test("a port that is taken is an error", async () => {
  const server = net.createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  const cwd = makeFolder({ "game.js": "" });
  const { status, stderr } = await runCli(["run", "game.js", "--headless", "--inspect-port", `${port}`], { cwd });
  server.close();
  expect(status).toBe(1);
  expect(stderr).toContain(`cannot listen for a debugger on port ${port}`);
});
