// The numbers that both sides build their scenes from.

/** @typedef {[number, number, number]} Triple */
/** @typedef {{radius: number, height: number, far?: number, aim?: number}} Orbit It looks at the height `aim`. */
/** @typedef {{count: number, side: number, gap: number}} Grid */

export const WIDTH = 1280;
export const HEIGHT = 720;
export const STEP_MS = 16;
/** Radians a frame. */
export const TURN = 0.02;
export const CAMERA = { fov: 45, near: 1, far: 1000 };
export const AMBIENT = 0.4;
/** @type {Triple} */
export const BACKGROUND = [0.05, 0.1, 0.2];
/** @type {{intensity: number, position: Triple}} */
export const SUN = { intensity: 2, position: [5, 10, 5] };

export const BASIC = { radius: 7, height: 2, metalness: 0.5, roughness: 0.5 };
export const SWARM = { radius: 200, height: 220, count: 10_000, side: 100, gap: 2 };
export const CITY = { radius: 20, height: 60, count: 100_000, side: 316, gap: 2 };
export const SPRITES = {
  radius: 200,
  height: 220,
  count: 20_000,
  side: 141,
  gap: 1.5,
  size: 2,
  textures: 4,
  texels: 32,
};
export const CROWD = {
  radius: 110,
  height: 80,
  count: 200,
  side: 15,
  gap: 6,
  model: "gltf/models/robot.glb",
  clip: "Robot_Walking",
  /** Seconds by which each robot is ahead of the one before. */
  stagger: 0.004,
};

export const FIELD = {
  radius: 100,
  height: 20,
  count: 10_000,
  side: 100,
  gap: 6,
  models: ["kaykit/barrel.glb", "kaykit/chest.glb", "kaykit/table.glb"],
};

export const HELMET = {
  radius: 3,
  height: 0,
  model: "gltf/models/DamagedHelmet.glb",
  environment: "environments/chinese_garden_1k.hdr",
};

export const DUNGEON = { radius: 5, height: 2, aim: 1.5, count: 900, side: 30, gap: 12 };
export const TENFOLD_DUNGEON = { ...DUNGEON, count: 9000, side: 96 };

const TILES = [-4, 0, 4];
/** The pieces of a room, from its centre. Its neighbours give it its other two walls. */
export const ROOM = [
  ...TILES.flatMap((a) => [
    { name: a === 0 ? "doorway" : "wall", x: a, z: -6, turn: 0 },
    { name: "wall", x: -6, z: a, turn: Math.PI / 2 },
    ...TILES.map((b) => ({ name: "floor", x: a, z: b, turn: 0 })),
  ]),
  { name: "barrel", x: -4, z: -4, turn: 0 },
  { name: "chest", x: 0, z: -2, turn: 0 },
  { name: "table", x: 4, z: -3, turn: 0 },
].map(({ name, ...place }) => ({ file: `kaykit/${name}.glb`, ...place }));
export const ROOM_FILES = [...new Set(ROOM.map(({ file }) => file))];

export const MILLION_CITY = { ...CITY, count: 1_000_000, side: 1000 };

/**
 * Ten times as many things on a wider grid, seen from as much further away, so that as great a share is in view.
 * @template {Grid & Orbit} Layout
 * @param {Layout} layout
 * @returns {Layout}
 */
export function tenfold(layout) {
  const { count, side, radius, height } = layout;
  const wider = Math.sqrt(10);
  const orbit = { radius: radius * wider, height: height * wider, far: CAMERA.far * wider };
  return { ...layout, ...orbit, count: 10 * count, side: Math.round(side * wider) };
}

export const COLOR_COUNT = 100;

/**
 * Linear RGB.
 * @param {number} index
 * @returns {Triple}
 */
export function colorOf(index) {
  /** @param {number} stride */
  const channel = (stride) => ((stride * index) % COLOR_COUNT) / COLOR_COUNT;
  return [channel(37), channel(59), channel(83)];
}

/**
 * @param {number} index
 * @param {Grid} grid
 * @returns {Triple}
 */
export function placeOf(index, { side, gap }) {
  return [((index % side) - side / 2) * gap, 0, (Math.floor(index / side) - side / 2) * gap];
}

/**
 * @param {number} frame From 0.
 * @param {Orbit} orbit
 * @returns {Triple}
 */
export function cameraPlace(frame, { radius, height }) {
  return [radius * Math.sin(0.01 * frame), height, radius * Math.cos(0.01 * frame)];
}

/**
 * @param {number} index
 * @param {number} frame
 * @returns {Triple}
 */
export function spritePlace(index, frame) {
  const [x, , z] = placeOf(index, SPRITES);
  return [x, 3 * Math.sin(index + 0.1 * frame), z];
}

/**
 * RGBA bytes of a white disc, whose hole grows with `index`.
 * @param {number} index
 */
export function discPixels(index) {
  const side = SPRITES.texels;
  const pixels = new Uint8Array(4 * side * side).fill(255);
  for (let i = 0; i < side * side; i++) {
    const radius = Math.hypot((i % side) + 0.5 - side / 2, Math.floor(i / side) + 0.5 - side / 2) / (side / 2);
    if (radius > 1 || radius < index / 8) pixels[4 * i + 3] = 0;
  }
  return pixels;
}
