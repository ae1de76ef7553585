import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startPlayer } from "../support/player.js";

/** Gives each test of the calling file the engine's globals, and a folder that is the root of its paths. */
export function useImageFolder() {
  const fixture = {
    /** Writes a file and loads it. */
    load(bytes, name = "image.png") {
      writeFileSync(join(fixture.folder, name), bytes);
      return fixture.engine.imageLoader.loadFile(name);
    },
  };
  beforeEach(async () => {
    fixture.folder = mkdtempSync(join(tmpdir(), "images é "));
    fixture.engine = (await startPlayer({ root: fixture.folder })).globals;
  });
  afterEach(() => rmSync(fixture.folder, { recursive: true }));
  return fixture;
}

/** RGBA bytes, top row first. */
export function pixelsOf(width, height, colorAt) {
  return Array.from({ length: width * height }, (_, i) => colorAt(i % width, Math.floor(i / width))).flat();
}

export function largestDifference(actual, expected) {
  expect(actual.length).toBe(expected.length);
  return Math.max(...Array.from(actual, (value, i) => Math.abs(value - expected[i])));
}
