import { between, integer, outOfRange } from "../core/checks.js";

// The limits are those of native/probes/lattice.h.
export const MAX_PROBES = 2 ** 18;
export const MAX_LATTICE_POINTS = 2 ** 22;
const MAX_LEVELS = 5;
const MAX_DIVISIONS = 1024;

/** Where each part lies in the numbers that say where a grid's probes stand. */
export const COVERAGE_MIN = 0;
export const COVERAGE_MAX = 3;
export const DIVISIONS = 6;
export const LEVELS = 9;
export const Y_POWER = 10;
export const LAYOUT_LENGTH = 11;

export const checkDivisions = (where: string, name: string, value: unknown) =>
  integer(where, name, value, 1, MAX_DIVISIONS);
export const checkLevels = (where: string, name: string, value: unknown) => integer(where, name, value, 0, MAX_LEVELS);
export const checkYPower = (where: string, name: string, value: unknown) => between(where, name, value, 0.1, 10);

export const originOf = (layout: Float64Array) => layout.slice(COVERAGE_MIN, COVERAGE_MIN + 3);

export function countDivisions(layout: Float64Array): number {
  return layout[DIVISIONS] * layout[DIVISIONS + 1] * layout[DIVISIONS + 2];
}

/** Throws unless a grid can be made with this layout. */
export function checkLayout(where: string, layout: Float64Array): void {
  for (const [i, axis] of ["x", "y", "z"].entries()) {
    checkDivisions(where, `the divisions in ${axis}`, layout[DIVISIONS + i]);
    const [min, max] = [layout[COVERAGE_MIN + i], layout[COVERAGE_MAX + i]];
    if (!(max > min)) throw outOfRange(where, `coverageMax.${axis}`, `more than coverageMin.${axis} (${min})`, max);
  }
  checkYPower(where, "ypower", layout[Y_POWER]);
  const levels = checkLevels(where, "subDivisionLevel", layout[LEVELS]);
  const count = countDivisions(layout);
  if (count > MAX_PROBES) throw outOfRange(where, "the number of probes", `at most ${MAX_PROBES}`, count);
  const points = count * 8 ** levels;
  if (points > MAX_LATTICE_POINTS) {
    throw outOfRange(where, "the number of cells at the finest level", `at most ${MAX_LATTICE_POINTS}`, points);
  }
}
