import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { PNG } from "pngjs";

// A picture is { width, height, data }, with RGBA bytes, top row first.

const BLOCK = 4;
const BACKGROUND_TOLERANCE = 3;
const FAR = 32;
const MAX_MEAN = 8;
const MAX_FAR_SHARE = 0.005;

export function readPng(path) {
  return PNG.sync.read(readFileSync(path));
}

function blockAverages({ width, height, data }) {
  const blocks = [];
  for (let top = 0; top + BLOCK <= height; top += BLOCK) {
    for (let left = 0; left + BLOCK <= width; left += BLOCK) {
      const average = [0, 0, 0];
      for (let y = top; y < top + BLOCK; y++) {
        for (let x = left; x < left + BLOCK; x++) {
          for (let channel = 0; channel < 3; channel++)
            average[channel] += data[(y * width + x) * 4 + channel] / BLOCK ** 2;
        }
      }
      blocks.push(average);
    }
  }
  return blocks;
}

function distance(a, b) {
  return Math.max(...a.map((value, channel) => Math.abs(value - b[channel])));
}

function isBackground(block, background) {
  return background !== undefined && distance(block, background) <= BACKGROUND_TOLERANCE;
}

/** How many 4×4 blocks show something other than `background`, an [r, g, b]. */
export function countDrawnBlocks(picture, background) {
  return blockAverages(picture).filter((block) => !isBackground(block, background)).length;
}

/**
 * Compares the averages of 4×4 blocks, which forgives another rasteriser's edges. Blocks that show `background` in
 * both pictures are left out, so that empty space cannot water down a difference.
 */
export function comparePictures(actual, expected, background) {
  if (actual.width !== expected.width || actual.height !== expected.height) {
    throw new Error(`The picture is ${actual.width}×${actual.height}, not ${expected.width}×${expected.height}`);
  }
  const expectedBlocks = blockAverages(expected);
  const distances = blockAverages(actual).flatMap((block, i) =>
    isBackground(block, background) && isBackground(expectedBlocks[i], background)
      ? []
      : [distance(block, expectedBlocks[i])],
  );
  const compared = Math.max(distances.length, 1);
  const mean = distances.reduce((sum, value) => sum + value, 0) / compared;
  const farShare = distances.filter((value) => value > FAR).length / compared;
  return { mean, farShare, matches: mean <= MAX_MEAN && farShare <= MAX_FAR_SHARE };
}

/** Saves the picture, the expected one and their difference (times four) side by side. */
function saveDifference(actual, expected, path) {
  const { width, height } = actual;
  const sheet = new PNG({ width: width * 3, height });
  for (let i = 0; i < width * height * 4; i++) {
    const difference = Math.min(Math.abs(actual.data[i] - expected.data[i]) * 4, 255);
    const at = i + Math.floor(i / (width * 4)) * width * 8;
    [actual.data[i], expected.data[i], difference].forEach((value, panel) => {
      sheet.data[at + panel * width * 4] = i % 4 === 3 ? 255 : value;
    });
  }
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, PNG.sync.write(sheet));
}

/** Throws unless the pictures match, after saving their difference as out/`name`.png. */
export function assertPicturesMatch(
  actual,
  expected,
  { name, background, maxMean = MAX_MEAN, maxFarShare = MAX_FAR_SHARE },
) {
  const { mean, farShare } = comparePictures(actual, expected, background);
  if (mean <= maxMean && farShare <= maxFarShare) return;
  const path = fileURLToPath(new URL(`../../out/${name}.png`, import.meta.url));
  saveDifference(actual, expected, path);
  throw new Error(
    `The mean distance is ${mean.toFixed(1)} (at most ${maxMean}), and ${(farShare * 100).toFixed(2)}% of blocks are ` +
      `more than ${FAR} apart (at most ${maxFarShare * 100}%). See ${path}`,
  );
}
