/**
 * @typedef {object} Outcome
 * @property {"pass" | "fail" | "timeout" | "crash"} status
 * @property {number} [checks] How many passed.
 * @property {string[]} messages The first failures and uncaught errors.
 */

/**
 * Gives a page what the suite reports to. Its text is evaluated in the page, before the page's scripts, on both sides.
 * A page passes if it finishes with no failed check, as under the suite's own harness.
 * @param {any} window
 * @param {(outcome: string) => void} finish Takes the `Outcome`, as JSON.
 */
export function installHarness(window, finish) {
  if (window.parent !== window) return;
  const [MOST_MESSAGES, SECONDS_AFTER_ERROR] = [6, 3];
  /** @type {string[]} */
  const messages = [];
  let [checks, failures, hasThrown, silentSeconds] = [0, 0, false, 0];
  /** @param {unknown} message */
  const note = (message) => messages.length < MOST_MESSAGES && messages.push(String(message).slice(0, 300));
  /** @param {boolean} passed */
  const end = (passed) => finish(JSON.stringify({ status: passed ? "pass" : "fail", checks, messages }));
  /** @param {any} error */
  const noteUncaught = (error) => {
    hasThrown = true;
    note(`uncaught ${error?.stack ?? error}`);
  };

  window.addEventListener("error", (/** @type {any} */ event) => noteUncaught(event.error ?? event.message));
  window.addEventListener("unhandledrejection", (/** @type {any} */ event) => noteUncaught(event.reason));
  // A page that has thrown and fallen silent will not finish, so its time limit is not waited for.
  window.setInterval(() => hasThrown && ++silentSeconds > SECONDS_AFTER_ERROR && end(false), 1000);
  window.webglTestHarness = {
    /** @type {(page: string, passed: boolean, message: string) => void} */
    reportResults(_page, passed, message) {
      silentSeconds = 0;
      if (passed) checks++;
      else failures++;
      if (!passed) note(message);
    },
    notifyFinished: () => end(failures === 0),
  };
}

/**
 * @param {Promise<Outcome>} outcome
 * @param {number} seconds
 * @returns {Promise<Outcome>}
 */
export function withinLimit(outcome, seconds) {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, seconds * 1000, { status: "timeout", messages: [`not done in ${seconds} s`] });
    outcome.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
