import fs from "node:fs";

/**
 * A file of /proc, or "" if its process has ended meanwhile.
 * @param {string} file
 */
function readProc(file) {
  try {
    return fs.readFileSync(`/proc/${file}`, "utf8");
  } catch (error) {
    if (["ENOENT", "ESRCH"].includes(/** @type {NodeJS.ErrnoException} */ (error).code ?? "")) return "";
    throw error;
  }
}

/**
 * A process and all its descendants.
 * @param {number} root
 */
function treeOf(root) {
  const processes = fs
    .readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name))
    .map((name) => ({ pid: Number(name), parent: Number(/^PPid:\s*(\d+)/m.exec(readProc(`${name}/status`))?.[1]) }));
  const tree = [root];
  for (const member of tree) tree.push(...processes.filter(({ parent }) => parent === member).map(({ pid }) => pid));
  return tree;
}

/** @param {number} pid */
const pssBytes = (pid) => 1024 * Number(/^Pss:\s*(\d+) kB/m.exec(readProc(`${pid}/smaps_rollup`))?.[1] ?? 0);

/**
 * The proportional set size of a process and its descendants: a page that several processes share counts in part.
 * @param {number} root
 */
export function treePssMegabytes(root) {
  if (pssBytes(root) === 0) throw new Error(`/proc/${root}/smaps_rollup tells no PSS; measuring memory needs Linux`);
  return treeOf(root).reduce((sum, pid) => sum + pssBytes(pid), 0) / 1e6;
}
