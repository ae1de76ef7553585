// Holds the sources to the diagram in docs/architecture.md, which is the only place where the layers are written down.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { say, treeOf } from "../bin/setup/shell.js";
import { root } from "../bin/setup/stamps.js";

const PAGE = "docs/architecture.md";

/** @typedef {Map<string, Set<string>>} Arrows Each layer, by its path, with those that its arrows point at. */

/**
 * Reads the block marked `layers`. A line that ends in a slash names the folder that the names below it lie in, unless
 * they are whole paths. Each other line is a chain: `a → b, c → d`.
 * @param {string} page
 */
function readDiagram(page) {
  /** @type {Arrows} */
  const arrows = new Map();
  let folder = "";
  for (const line of (/^```layers\n([^]*?)^```/m.exec(page)?.[1] ?? "").split("\n")) {
    if (line.trim().endsWith("/")) folder = line.trim();
    else if (line.trim()) {
      const pathOf = (/** @type {string} */ name) => (/^(src|native)\//.test(name) ? name : folder + name);
      const steps = line.split("→").map((step) => step.split(",").map((name) => pathOf(name.trim())));
      for (const [index, step] of steps.entries()) {
        for (const name of step) arrows.set(name, new Set([...(arrows.get(name) ?? []), ...(steps[index + 1] ?? [])]));
      }
    }
  }
  return arrows;
}

/**
 * @param {Arrows} arrows
 * @param {string} layer
 */
function below(arrows, layer) {
  const reached = new Set(arrows.get(layer));
  for (const one of reached) for (const next of arrows.get(one) ?? []) reached.add(next);
  return reached;
}

/**
 * The files of the project that a source file imports or includes.
 * @param {string} file
 */
function importsOf(file) {
  const text = fs.readFileSync(path.join(root, file), "utf8");
  if (!file.endsWith(".ts")) {
    const included = [...text.matchAll(/^#include "(.+)"/gm)].map(([, name]) => `native/${name}`);
    return included.filter((name) => fs.existsSync(path.join(root, name)));
  }
  const names = ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
  return names
    .filter((name) => name.startsWith("."))
    .map((name) => path.posix.join(path.posix.dirname(file), name).replace(/\.js$/, ".ts"));
}

/** @param {Arrows} arrows */
function findFaults(arrows) {
  const layers = [...arrows.keys()].sort((a, b) => b.length - a.length);
  /** @param {string} file */
  const layerOf = (file) => layers.find((layer) => `${file}/`.startsWith(`${layer}/`));
  const faults = [];
  const used = new Set();
  const files = ["src", "native"].flatMap(treeOf).map((file) => file.replaceAll(path.sep, "/"));
  for (const file of files.filter((name) => /\.(ts|cpp|h)$/.test(name))) {
    const from = layerOf(file);
    if (!from) faults.push(`${file} lies in no layer`);
    for (const target of from ? importsOf(file) : []) {
      const to = layerOf(target);
      if (!from || !to || to === from) continue;
      used.add(`${from} → ${to}`);
      if (!below(arrows, from).has(to)) faults.push(`${file} uses ${target}, but no arrows lead from ${from} to ${to}`);
    }
  }
  for (const [layer, targets] of arrows) {
    if (!files.includes(layer)) faults.push(`there is no ${layer}`);
    if (below(arrows, layer).has(layer)) faults.push(`arrows lead from ${layer} back to itself`);
    const unused = [...targets].map((target) => `${layer} → ${target}`).filter((arrow) => !used.has(arrow));
    faults.push(...unused.map((arrow) => `no import follows the arrow ${arrow}`));
  }
  return faults;
}

/** Whether the diagram and the sources agree. Names each place where they do not. */
export function checkLayers() {
  const faults = findFaults(readDiagram(fs.readFileSync(path.join(root, PAGE), "utf8")));
  for (const fault of faults) say(`${fault} (the diagram in ${PAGE})`);
  return faults.length === 0;
}
