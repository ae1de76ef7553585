import { MathUtils, Vector3 } from "gameplayer";

const [WIDTH, HEIGHT] = [256, 128];

/** Round lamps, with their radii in radians. Metals show these, so they stand on all sides. */
const LAMPS = [
  { direction: new Vector3(-0.5, 0.75, 0.7).normalize(), radius: 0.42, radiance: 7 },
  { direction: new Vector3(1, 0.25, 0.25).normalize(), radius: 0.36, radiance: 3 },
  { direction: new Vector3(0.2, 0.6, -1).normalize(), radius: 0.32, radiance: 5 },
  { direction: new Vector3(-1, 0.1, -0.4).normalize(), radius: 0.3, radiance: 2 },
];

function radianceFrom(direction: Vector3): number {
  // A bright floor under dark walls gives a mirror a horizon to show.
  let radiance =
    direction.y < -0.1 ? 0.3 - 0.15 * direction.y : 0.1 + 0.6 * MathUtils.smoothstep(direction.y, -0.1, 0.7);
  for (const lamp of LAMPS) {
    const angle = Math.acos(Math.min(1, direction.dot(lamp.direction)));
    radiance += lamp.radiance * (1 - MathUtils.smoothstep(angle, lamp.radius * 0.7, lamp.radius));
  }
  return radiance;
}

/** The light of a photographer's studio, colourless so that a model shows its own colours. */
export function studioLight(): EnvironmentMap {
  // An HDRImage comes only from a file, so this writes a Radiance file in memory.
  const header = new TextEncoder().encode(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${HEIGHT} +X ${WIDTH}\n`);
  const file = new Uint8Array(header.length + WIDTH * HEIGHT * 4);
  file.set(header);
  const direction = new Vector3();
  for (let y = 0, at = header.length; y < HEIGHT; y++) {
    const polar = ((y + 0.5) / HEIGHT) * Math.PI;
    for (let x = 0; x < WIDTH; x++, at += 4) {
      const azimuth = ((x + 0.5) / WIDTH - 0.5) * 2 * Math.PI;
      direction.set(Math.sin(polar) * Math.cos(azimuth), Math.cos(polar), Math.sin(polar) * Math.sin(azimuth));
      const radiance = radianceFrom(direction);
      const exponent = Math.floor(Math.log2(radiance)) + 1;
      file.fill(Math.floor(radiance * 2 ** (8 - exponent)), at, at + 3);
      file[at + 3] = exponent + 128;
    }
  }
  const image = HDRImageLoader.loadMemory(file);
  const light = new EnvironmentMapCreator().create(image);
  image.dispose();
  return light;
}
