import fs from "node:fs";
import path from "node:path";
import { PNG } from "pngjs";
import { OUT, PUBLIC_FILES } from "./paths.js";
import { BACKGROUND_BYTES, withAmbientReflection, withGreyReflection } from "./reflection.js";

/** @import { Picture, Series } from "./types.js" */
/** @typedef {{mean: number, farShare: number}} Distance */

// Imported by URL, which keeps the tests' untyped helper out of the type check.
/** @type {{comparePictures(actual: Picture, expected: Picture, background: number[]): Distance}} */
const { comparePictures } = await import(new URL("../../test/support/compare.js", import.meta.url).href);

/** @type {Distance} */
const LIMIT = { mean: 4, farShare: 0.005 };
const WITHOUT_AMBIENT_LIGHT = ["helmet", "sprites"];
/** Scenes whose reference is our own picture in full detail, and not three.js's. */
const DRAWN_BY_US = ["dungeon", "field"];

/**
 * @param {Picture} actual
 * @param {Picture} reference
 * @param {string} scene
 */
export function judgePicture(actual, reference, scene) {
  const expected = WITHOUT_AMBIENT_LIGHT.includes(scene) ? reference : withAmbientReflection(reference, actual, scene);
  const { mean, farShare } = comparePictures(actual, expected, BACKGROUND_BYTES);
  return { mean, farShare, matches: mean <= LIMIT.mean && farShare <= LIMIT.farShare };
}

/**
 * @param {Picture} picture
 * @param {string} name
 */
function save({ width, height, data }, name) {
  const file = path.join(OUT, `${name.toLowerCase().replaceAll(" ", "-")}.png`);
  fs.writeFileSync(file, PNG.sync.write(Object.assign(new PNG({ width, height }), { data: Buffer.from(data) })));
  return path.relative(process.cwd(), file);
}

/**
 * Checks the last frame of every run against the reference picture or, where that is absent, against the first peer's.
 * Saves each contender's worst. Returns our greatest mean distance, and a complaint for each contender that fails.
 * @param {string} workload
 * @param {string} scene
 * @param {Series[]} series Ours first.
 * @returns {{distance?: number, complaints: string[]}}
 */
export function checkPictures(workload, scene, series) {
  const file = path.join(PUBLIC_FILES, "workloads", `${scene}.png`);
  const expected = fs.existsSync(file) ? PNG.sync.read(fs.readFileSync(file)) : series[1]?.samples[0].picture;
  if (!expected) return { complaints: [] };

  const worst = series.map(({ name, samples }, side) => {
    const isDarker = side > 0 && DRAWN_BY_US.includes(scene);
    const judged = samples.map(({ picture }) => {
      if (!picture) throw new Error(`${name} gave no picture`);
      return {
        name,
        picture,
        ...judgePicture(isDarker ? withGreyReflection(picture, expected) : picture, expected, scene),
      };
    });
    return judged.sort((a, b) => Number(a.matches) - Number(b.matches) || b.mean - a.mean)[0];
  });
  const complaints = worst.flatMap(({ name, picture, mean, farShare, matches }) => {
    const saved = save(picture, `${workload}-${name}`);
    if (matches) return [];
    return (
      `${name} drew a wrong picture: the mean distance is ${mean.toFixed(1)} (at most ${LIMIT.mean}), and ` +
      `${(farShare * 100).toFixed(2)}% of blocks are far off (at most ${LIMIT.farShare * 100}%). See ${saved}`
    );
  });
  return { distance: worst[0].mean, complaints };
}
