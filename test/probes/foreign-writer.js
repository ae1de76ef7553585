/** Only for the normal numbers that it holds exactly, and for zero. */
function half(value) {
  const exponent = Math.floor(Math.log2(value));
  return value === 0 ? 0 : ((exponent + 15) << 10) | Math.round((value / 2 ** exponent - 1) * 1024);
}

/**
 * A probe file as Three.V8 lays it out, for the cube from -2 to 2. With `tree` it is the LOD kind. A probe has `mean`
 * and `slope`, such that a white surface shows mean × (1 + slope·normal), and `sees(direction)`, a distance.
 */
export function writeForeignProbes({ divisions, probes, level, tree, visRes = 8 }) {
  const packSize = Math.ceil(Math.sqrt(probes.length));
  const packRes = packSize * (visRes + 2);
  const rows = probes.flatMap(({ mean, slope: [x, y, z] = [0, 0, 0] }) => {
    const row = (factor) => [...mean.map((value) => value * Math.PI * factor), 0];
    const bands = [row(1 / 0.886227), ...[y, z, x].map((part) => row(part / 1.023328))].flat();
    return [...(tree ? [0, 0, 0, 0] : []), ...bands, ...new Array(20).fill(0)];
  });
  const visibility = new Uint16Array(2 * packRes ** 2);
  probes.forEach(({ sees = () => Infinity }, probe) => {
    for (let texel = 0; texel < (visRes + 2) ** 2; texel++) {
      const place = [texel % (visRes + 2), Math.floor(texel / (visRes + 2))];
      const [u, v] = place.map((at) => ((Math.min(Math.max(at, 1), visRes) - 0.5) / visRes) * 2 - 1);
      const z = 1 - Math.abs(u) - Math.abs(v);
      const way = z >= 0 ? [u, v, z] : [(1 - Math.abs(v)) * Math.sign(u), (1 - Math.abs(u)) * Math.sign(v), z];
      const x = (probe % packSize) * (visRes + 2) + place[0];
      const y = Math.floor(probe / packSize) * (visRes + 2) + place[1];
      visibility[2 * (y * packRes + x)] = half(Math.min(sees(way.map((part) => part / Math.hypot(...way))), 65504));
    }
  });
  const parts = [
    Float32Array.of(-2, -2, -2, 2, 2, 2),
    Int32Array.from(divisions),
    tree ? Int32Array.of(level, probes.length, tree.length) : Float32Array.of(1),
    Int32Array.of(visRes, packSize, packRes),
    Float32Array.from(rows),
    Int32Array.from(tree ?? []),
    visibility,
  ];
  return Buffer.concat(parts.map(({ buffer }) => Buffer.from(buffer)));
}

/** Two base cells along x. The left one is red; the right one is split, into four green probes under four blue ones. */
export const FOREIGN_LOD = {
  divisions: [2, 1, 1],
  level: 1,
  tree: [0, 9, 1, 2, 3, 4, 5, 6, 7, 8],
  probes: [
    { mean: [0.5, 0, 0] },
    ...Array.from({ length: 8 }, (_, i) => ({ mean: i & 2 ? [0, 0, 0.5] : [0, 0.5, 0] })),
  ],
};
