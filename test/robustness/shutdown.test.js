import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { makeFolder, startCli } from "../support/cli.js";

const fileAt = (path) => fileURLToPath(new URL(path, import.meta.url));

const PATHS = ["/fetch", "/get", "/model.glb", "/socket"];

/** Keeps loads, bakes and requests under way. The server's answer to /go makes it run `ending`. */
const busyGame = (origin, ending) => `
  const scene = new Scene();
  scene.background = new HemisphereBackground();
  scene.add(new SimpleModel().createSphere(1));
  const ended = (what) => () => print(what, "ended");
  for (const grid of [new ProbeGrid(), new LODProbeGrid()]) {
    grid.bake(scene, { samples: 65536 }).then(ended("a bake"), ended("a bake"));
  }
  gltfLoader.loadModelAsync("${origin}/model.glb").then(ended("the download"), ended("the download"));
  fetch("${origin}/fetch").then((response) => response.text()).then(ended("fetch"), ended("fetch"));
  http.getAsync("${origin}/get", true, ended("http"));
  const socket = new WSClient("${origin.replace("http", "ws")}/socket");
  socket.onError = socket.onClose = ended("the socket");

  const load = () => gltfLoader.loadModelAsync(${JSON.stringify(fileAt("../../assets/models/fox.glb"))}).then(load);
  for (let count = 0; count < 3; count++) load();
  http.getAsync("${origin}/go", true, () => { ${ending} });
  setCallback("dispose", () => print("disposed"));`;

let server;
afterEach(() => server.close().closeAllConnections());

/** Starts a server that never finishes an answer, but for the one to /go, once all of PATHS have been asked for. */
async function makeBusyGame(ending) {
  const responses = new Map();
  server = createServer((request, response) => {
    responses.set(request.url, response);
    if (request.url !== "/go" && request.url !== "/socket") response.writeHead(200).write("glTF");
    if ([...PATHS, "/go"].every((path) => responses.has(path))) responses.get("/go").end("go");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return makeFolder({ "game.js": busyGame(`http://127.0.0.1:${server.address().port}`, ending) });
}

const play = async (ending) =>
  startCli(["run", "game.js", "--headless", "--size", "8x8", "--fps", "30"], { cwd: await makeBusyGame(ending) });

describe("with loads, bakes and requests under way", () => {
  test("quitting is clean", async () => {
    const cli = await play("gamePlayer.quit(7)");
    expect(await cli.exited).toEqual({ status: 7, signal: null, stdout: "disposed\n", stderr: "" });
  });

  test("an error is all that is reported", async () => {
    const { stderr, ...rest } = await (await play('throw new Error("oops")')).exited;
    expect(rest).toEqual({ status: 1, signal: null, stdout: "disposed\n" });
    expect(stderr.match(/\w*Error: .*/g)).toEqual(["Error: oops"]);
  });

  test("Ctrl+C is clean", async () => {
    const cli = await play('print("busy")');
    await cli.waitForLine("busy");
    cli.child.kill("SIGINT");
    expect(await cli.exited).toEqual({ status: 0, signal: null, stdout: "busy\ndisposed\n", stderr: "" });
  });

  test.each([
    ["closes its player ends by itself", "player.close()", "disposed\n"],
    ["exits without closing its player does not crash", "process.exit(0)", ""],
  ])("a host that %s", async (_, ending, stdout) => {
    const host = `
      const { GamePlayer } = require(${JSON.stringify(fileAt("../../dist/host.cjs"))});
      const player = new GamePlayer({ headless: true, width: 8, height: 8, fps: 30 });
      player.load("game.js").then(() => player.play()).then(() => ${ending});`;
    const cwd = await makeBusyGame("gamePlayer.quit()");
    const child = spawn(process.execPath, ["-e", host], { cwd, timeout: 60_000, killSignal: "SIGKILL" });
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
    expect([...(await once(child, "close")), output]).toEqual([0, null, stdout]);
  });
});
