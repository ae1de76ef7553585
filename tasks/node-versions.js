// `node tasks/node-versions.js [major…]`: runs the tests that lean most on Node, on the other supported versions.
// `npm test` has run them on this one.
import path from "node:path";
import { prepare } from "../bin/setup/index.js";
import { run, say } from "../bin/setup/shell.js";
import { PLAY_STEPS } from "../bin/setup/stamps.js";
import { nodeOfVersion } from "./downloads.js";

const VERSIONS = [20, 22, 24, 26].filter((major) => major !== parseInt(process.versions.node));
const TESTS = [
  "test/network/",
  "test/host/(cli|context|errors|player).test",
  "test/api/(files|gltf-async|offscreen-canvas).test",
  "test/robustness/(crash-log|shutdown).test",
];
const JEST = ["--experimental-vm-modules", "--disable-warning=ExperimentalWarning", "node_modules/jest/bin/jest.js"];

await prepare([...PLAY_STEPS, "system-test", "types"]);
const failed = [];
for (const major of process.argv.length > 2 ? process.argv.slice(2).map(Number) : VERSIONS) {
  const node = await nodeOfVersion(major, "linux");
  say(`testing on Node ${major}`);
  const env = { ...process.env, PATH: path.dirname(node) + path.delimiter + process.env.PATH };
  if ((await run([node, ...JEST, ...TESTS], { env })) !== 0) failed.push(major);
}
say(failed.length > 0 ? `failed on Node ${failed.join(", ")}` : "passed on every version of Node");
process.exitCode = failed.length > 0 ? 1 : 0;
