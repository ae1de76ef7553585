// Prints the matrices of albedo.glsl, and their errors. Run it with Node.

const GRID = 40;
const SAMPLES = 256;

/**
 * The share of light that a GGX surface reflects in one bounce with a Fresnel term of 1, and with Schlick's (1-cos)^5.
 * @param {number} cosView
 * @param {number} roughness
 */
function integrate(cosView, roughness) {
  const alpha2 = roughness ** 4;
  const reach = (/** @type {number} */ cos) => Math.sqrt(cos * cos * (1 - alpha2) + alpha2);
  let [total, grazing] = [0, 0];
  for (let i = 0; i < SAMPLES; i++) {
    const u = (i + 0.5) / SAMPLES;
    const cosHalf = Math.sqrt((1 - u) / (1 + (alpha2 - 1) * u));
    for (let j = 0; j < SAMPLES; j++) {
      const across = Math.sqrt((1 - cosHalf ** 2) * (1 - cosView ** 2)) * Math.cos((Math.PI * (j + 0.5)) / SAMPLES);
      const viewHalf = cosView * cosHalf + across;
      const cosLight = 2 * viewHalf * cosHalf - cosView;
      if (cosLight <= 0) continue;
      const weight = (2 * cosLight * viewHalf) / cosHalf / (cosLight * reach(cosView) + cosView * reach(cosLight));
      total += weight / SAMPLES ** 2;
      grazing += (weight * (1 - viewHalf) ** 5) / SAMPLES ** 2;
    }
  }
  return [total, grazing];
}

/**
 * The share of light that a white sheen reflects.
 * @param {number} cosView
 * @param {number} roughness
 */
function integrateSheen(cosView, roughness) {
  const sharpness = 1 / Math.max(roughness, 0.07) ** 2;
  let total = 0;
  for (let i = 0; i < SAMPLES; i++) {
    const cosLight = (i + 0.5) / SAMPLES;
    for (let j = 0; j < SAMPLES; j++) {
      const across = Math.sqrt((1 - cosLight ** 2) * (1 - cosView ** 2)) * Math.cos((Math.PI * (j + 0.5)) / SAMPLES);
      const cosHalf2 = (cosView + cosLight) ** 2 / (2 + 2 * (cosView * cosLight + across));
      const distribution = (2 + sharpness) * Math.max(1 - cosHalf2, 0) ** (sharpness / 2);
      total += (distribution * cosLight) / (4 * (cosLight + cosView - cosLight * cosView)) / SAMPLES ** 2;
    }
  }
  return total;
}

/**
 * Solves linear equations whose right-hand sides are the rows' last numbers.
 * @param {number[][]} rows
 */
function solve(rows) {
  rows.forEach((pivot, i) => {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[i] / pivot[i];
      pivot.forEach((value, j) => (row[j] -= factor * value));
    }
  });
  return rows.map((row, i) => row[rows.length] / row[i]);
}

const points = Array.from({ length: GRID * GRID }, (_, i) => {
  // Evenly spread over the pixels of a sphere.
  const cosView = Math.sqrt(((i % GRID) + 0.5) / GRID);
  const roughness = Math.floor(i / GRID) / (GRID - 1);
  const terms = [0, 2, 3, 4].flatMap((r) => [0, 1, 3, 5].map((f) => roughness ** r * (1 - cosView) ** f));
  return { terms, values: [...integrate(cosView, roughness), integrateSheen(cosView, roughness)] };
});

/** The coefficients of a perfect mirror are known, and are kept exact. */
const FITS = { kTotal: [1, 0, 0, 0], kGrazing: [0, 0, 0, 1], kSheen: [] };

Object.entries(FITS).forEach(([name, known], which) => {
  const sumOf = (/** @type {(point: typeof points[0]) => number} */ term) => points.reduce((s, p) => s + term(p), 0);
  const errorOf = (/** @type {number[]} */ fit, /** @type {typeof points[0]} */ { terms, values }) =>
    fit.reduce((rest, coefficient, i) => rest - coefficient * terms[i], values[which]);
  const free = [...points[0].terms.keys()].slice(known.length);
  const equations = free.map((i) => [
    ...free.map((j) => sumOf((p) => p.terms[i] * p.terms[j])),
    sumOf((p) => p.terms[i] * errorOf(known, p)),
  ]);
  const fit = [...known, ...solve(equations)];
  const errors = points.map((p) => Math.abs(errorOf(fit, p)));
  console.log(`const mat4 ${name} = mat4(${fit.map((value) => value.toFixed(4)).join(", ")});`);
  console.log(`// mean error ${errors.reduce((s, e) => s + e) / errors.length}, largest ${Math.max(...errors)}`);
});
