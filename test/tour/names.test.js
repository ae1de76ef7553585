// The names that Three.V8 gives scripts, which are read from ../shared as its tour is.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { startPlayer } from "../support/player.js";
import { describeTour } from "./snippets.js";

const readNames = () => JSON.parse(readFileSync(new URL("../../../shared/three-v8-names.json", import.meta.url)));

const STREAMS = ["MMCamera", "OpusRecorder", "OpusPlayer", "AVCRecorder", "AVCPlayer"];

/** What has the members of a global: itself, or an instance where its class alone does not. */
function holderOf(engine, owner, members, url) {
  const found = owner === "globalThis" ? engine : engine[owner];
  if (typeof found !== "function") return found ?? {};
  if (members.every((member) => member in found.prototype)) return found.prototype;
  return owner === "WSClient" ? new found(url) : new found();
}

describeTour("Three.V8's names", () => {
  const server = createServer((socket) => socket.unref().resume());
  beforeAll(() => once(server.listen(0, "127.0.0.1"), "listening"));
  afterAll(() => void server.close());

  test("are all here, but for the members of capture and streams", async () => {
    const engine = (await startPlayer()).globals;
    const owners = Object.entries(readNames()).filter(([owner]) => !STREAMS.includes(owner));
    const missing = owners.flatMap(([owner, members]) => {
      const holder = holderOf(engine, owner, members, `ws://127.0.0.1:${server.address().port}/`);
      return members.filter((member) => !(member in holder)).map((member) => `${owner}.${member}`);
    });
    expect(missing).toEqual([]);
    expect(owners.flatMap(([, members]) => members).length).toBeGreaterThan(1100);
  });
});
