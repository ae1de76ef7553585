import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { startStage } from "../support/stage.js";

const EXPOSE_KIT = fileURLToPath(new URL("expose-kit.js", import.meta.url));

export const KAYKIT = fileURLToPath(new URL("../../../shared/kaykit/", import.meta.url));
export const testWithKayKit = existsSync(KAYKIT) || process.env.CI ? test : test.skip;

/** A stage under white ambient light, whose script has `fromThree` and `loadModel`. `show` adds a model, and draws. */
export async function startFormats(options = {}) {
  const stage = await startStage(options, EXPOSE_KIT);
  stage.ambient();
  const { fromThree, loadModel } = stage.engine;
  let shown;
  const show = (model) => {
    shown?.removeFromParent();
    stage.scene.add((shown = model));
    return stage.draw();
  };
  return Object.assign(stage, { fromThree, loadModel, show, warnings: stage.player.warnings });
}

/** The corners of a model's triangles, in world space, three numbers each. */
export function cornersOf(model) {
  const { positions, indices } = model.getGeometry();
  return Array.from(indices).flatMap((index) => [...positions.subarray(3 * index, 3 * index + 3)]);
}

export function expectClose(actual, expected, tolerance = 1e-4) {
  expect(actual.length).toBe(expected.length);
  const worst = expected.reduce((most, value, i) => Math.max(most, Math.abs(value - actual[i])), 0);
  expect(worst).toBeLessThanOrEqual(tolerance);
}
