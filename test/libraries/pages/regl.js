import createRegl from "regl";
import { reached } from "./steps.js";

const regl = createRegl({ extensions: ["ANGLE_instanced_arrays"] });
const image = Object.assign(new Image(), { src: "tiles.png" });
await image.decode();

const drawPetals = regl({
  vert: `
    attribute vec2 corner;
    attribute float angle;
    uniform float turn;
    varying vec2 uv;
    void main() {
      float c = cos(angle + turn), s = sin(angle + turn);
      uv = corner;
      gl_Position = vec4(mat2(c, s, -s, c) * (corner * vec2(0.8, 0.5) + 0.1), 0.0, 1.0);
    }`,
  frag: `
    precision mediump float;
    uniform sampler2D tiles;
    varying vec2 uv;
    void main() { gl_FragColor = texture2D(tiles, uv); }`,
  attributes: { corner: [0, 0, 1, 0, 1, 1], angle: { buffer: regl.buffer([0, 1.2, 2.4, 3.6, 4.8]), divisor: 1 } },
  uniforms: { turn: regl.prop("turn"), tiles: regl.texture({ data: image, flipY: true, mag: "linear" }) },
  count: 3,
  instances: 5,
});

let turn = 0;
addEventListener("mousedown", () => {
  turn = 0.6;
  reached("changed");
});
regl.frame(() => {
  regl.clear({ color: [0.1, 0.2, 0.3, 1], depth: 1 });
  drawPetals({ turn });
});
reached("start");
