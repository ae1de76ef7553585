import { paintCloud } from "./pictures.js";

/** The x, y, z and width of each cloud. */
const CLOUDS = [
  [-10, -5, -6, 6],
  [12, -6, -12, 7],
  [-3, -8, -24, 7],
  [-24, -6, -22, 8],
  [13, -4, -30, 8],
  [-22, 4, -44, 11],
  [6, 6, -50, 12],
  [-38, -3, -36, 9],
];

/** Adds the background, the clouds and all light. Returns the sun, whose shadow is a matter of the settings. */
export function addSky(scene: Scene): DirectionalLight {
  scene.background = new HemisphereBackground().setSkyColor(0.9, 1.05, 1.1).setGroundColor(0, 0.25, 0.8);
  scene.indirectLight = new HemisphereLight().setSkyColor(0.5, 0.56, 0.7).setGroundColor(0.46, 0.39, 0.38);

  // The sun stands high, so that the fox's shadow shows where a jump will land.
  const sun = new DirectionalLight().setColor(1, 0.9, 0.74).setPosition(-10, 20, -1);
  sun.intensity = 2.1;
  sun.target = new Object3D().setPosition(-4.5, 0, -9);
  sun.setShadowProjection(-15, 15, -14, 14, 5, 40);
  scene.add(sun);

  const picture = paintCloud();
  for (const [x, y, z, width] of CLOUDS) {
    scene.add(new Sprite(picture).setPosition(x, y, z).setScale(width, width / 2, 1));
  }
  return sun;
}
