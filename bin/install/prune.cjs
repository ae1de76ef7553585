const fs = require("node:fs");
const path = require("node:path");

const KEEP_MS = 30 * 24 * 60 * 60 * 1000;

/**
 * Deletes the builds beside a new one that nothing has used for a month. A build that is needed again is made again.
 * @param {string} folder
 */
function pruneBeside(folder) {
  const parent = path.dirname(folder);
  for (const other of fs.readdirSync(parent).map((name) => path.join(parent, name))) {
    const lastUse = fs.statSync(other, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (other !== folder && Date.now() - lastUse > KEEP_MS) fs.rmSync(other, { recursive: true, force: true });
  }
}

module.exports = { pruneBeside };
