// Plays pages in a process of their own, so that a crash or an endless loop costs one page.
import { fork } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { withinLimit } from "./harness.js";

/** @import { Outcome } from "./harness.js" */
/** @import { Runner } from "./index.js" */

const PAGES_A_PROCESS = 100;

/** @param {string} suite */
function start(suite) {
  const child = fork(path.join(import.meta.dirname, "our-process.js"), [suite], {
    execArgv: ["--require", path.join(import.meta.dirname, "offline.cjs")],
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  let errors = "";
  child.stderr?.on("data", (text) => (errors = (errors + text).slice(-1500)));
  /** @type {Promise<Outcome>} */
  const death = once(child, "close").then(([status, signal]) => ({
    status: "crash",
    messages: [`the process ended with ${signal ?? `status ${status}`}`, errors],
  }));
  return { child, death, played: 0 };
}

/**
 * @param {string} suite
 * @returns {Promise<Runner>}
 */
export async function openOurs(suite) {
  /** @type {ReturnType<typeof start> | undefined} */
  let player;
  async function close() {
    player?.child.kill("SIGKILL");
    await player?.death;
    player = undefined;
  }
  return {
    close,
    async run({ url }, seconds) {
      const { child, death } = (player ??= start(suite));
      child.send(url, () => {});
      const answer = once(child, "message").then(([outcome]) => outcome);
      const outcome = await withinLimit(Promise.race([answer, death]), seconds);
      if (++player.played === PAGES_A_PROCESS || outcome.status === "timeout" || outcome.status === "crash")
        await close();
      return outcome;
    },
  };
}
