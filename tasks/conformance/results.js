import fs from "node:fs";
import path from "node:path";

/** @import { Outcome } from "./harness.js" */
/** @typedef {Outcome & {page: string, seconds: number}} Result */

/** One side's results, a line of JSON each, written as they come. The last line for a page counts. */
export class Results {
  /** @type {Map<string, Result>} */
  #byPage = new Map();
  #file;

  /** @param {string} file */
  constructor(file) {
    this.#file = file;
    const lines = fs.existsSync(file) ? fs.readFileSync(file, "utf8").split("\n").slice(0, -1) : [];
    for (const result of lines.map((line) => JSON.parse(line))) this.#byPage.set(result.page, result);
  }

  /** @param {{name: string}} page */
  of({ name }) {
    return this.#byPage.get(name);
  }

  /** @param {{name: string}} page */
  passed(page) {
    return this.of(page)?.status === "pass";
  }

  /** @param {Result} result */
  add(result) {
    this.#byPage.set(result.page, result);
    fs.mkdirSync(path.dirname(this.#file), { recursive: true });
    fs.appendFileSync(this.#file, `${JSON.stringify(result)}\n`);
  }
}
