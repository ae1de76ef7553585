// Runs the named cases of gl-conformance on `gameplayer/gl`, and prints a line of JSON for each.
const createContext = require("gameplayer/gl");

// The cases look for the classes among the globals, and log much.
Object.assign(globalThis, createContext);
console.log = () => {};

function run(name) {
  return new Promise((end) => {
    const result = { name, checks: 0, failures: [] };
    const tape = {
      pass: () => result.checks++,
      fail: (message) => result.failures.push(String(message)),
      end: () => end(result),
    };
    process.setUncaughtExceptionCaptureCallback(null);
    process.setUncaughtExceptionCaptureCallback((error) => {
      tape.fail(error?.stack ?? error);
      tape.end();
    });
    setImmediate(require(`gl-conformance/node-test/${name}.js`), { tape, createContext });
  });
}

async function runAll(names) {
  for (const name of names) process.stdout.write(`${JSON.stringify(await run(name))}\n`);
}

runAll(process.argv.slice(2));
