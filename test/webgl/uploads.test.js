// Uploads through a context. texels.test.js has each conversion by itself.
import { errorsOf, open } from "./support.js";

// prettier-ignore
const TEXELS = [
  [200, 100, 40, 51], [10, 20, 30, 255], [255, 0, 255, 0],
  [0, 255, 0, 255], [50, 150, 250, 102], [255, 255, 255, 255],
];
const image = { width: 3, height: 2, data: Uint8ClampedArray.from(TEXELS.flat()) };
const multiplied = (texel) => texel.map((byte, channel) => (channel < 3 ? Math.round((byte * texel[3]) / 255) : byte));

function bindTexture(gl, target = gl.TEXTURE_2D) {
  const texture = gl.createTexture();
  gl.bindTexture(target, texture);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  if (target === gl.TEXTURE_2D) gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, target, texture, 0);
  return texture;
}

function read(gl, width, height, Elements = Uint8Array, type = gl.UNSIGNED_BYTE) {
  const pixels = new Elements(width * height * 4);
  gl.readPixels(0, 0, width, height, gl.RGBA, type, pixels);
  expect(errorsOf(gl)).toBe("");
  return [...pixels];
}

test.each([1, 2])("WebGL %d flips and premultiplies an image and a typed array alike", (version) => {
  const gl = open(version);
  const expected = [...TEXELS.slice(3), ...TEXELS.slice(0, 3)].flatMap(multiplied);
  gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
  gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
  bindTexture(gl);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image);
  expect(read(gl, 3, 2)).toEqual(expected);
  bindTexture(gl);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 3, 2, 0, gl.RGBA, gl.UNSIGNED_BYTE, Uint8Array.from(image.data));
  expect(read(gl, 3, 2)).toEqual(expected);
});

test("an image's rows have no padding, whatever the alignment, which stays as it was set", () => {
  const gl = open(1);
  bindTexture(gl);
  gl.pixelStorei(gl.UNPACK_ALIGNMENT, 8);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, gl.RGB, gl.UNSIGNED_BYTE, image);
  expect(read(gl, 3, 2)).toEqual(TEXELS.flatMap((texel) => [...texel.slice(0, 3), 255]));
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, 3, 2, 0, gl.RGB, gl.UNSIGNED_BYTE, new Uint8Array(24));
  expect(errorsOf(gl)).toBe("INVALID_OPERATION");
});

test("GL reads the half floats that an image becomes", () => {
  const gl = open(2);
  gl.getExtension("EXT_color_buffer_float");
  bindTexture(gl);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA16F, gl.RGBA, gl.HALF_FLOAT, image);
  read(gl, 3, 2, Float32Array, gl.FLOAT).forEach((value, at) => expect(value).toBeCloseTo(image.data[at] / 255, 3));
});

test("the layers of an array come from parts of an image, one below the other", () => {
  const gl = open(2);
  const texture = bindTexture(gl, gl.TEXTURE_2D_ARRAY);
  gl.pixelStorei(gl.UNPACK_SKIP_PIXELS, 1);
  gl.texImage3D(gl.TEXTURE_2D_ARRAY, 0, gl.RGBA8, 2, 1, 2, 0, gl.RGBA, gl.UNSIGNED_BYTE, image);
  for (const layer of [0, 1]) {
    gl.framebufferTextureLayer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, 0, layer);
    expect(read(gl, 2, 1)).toEqual(TEXELS.slice(layer * 3 + 1, layer * 3 + 3).flat());
  }
  gl.texImage3D(gl.TEXTURE_2D_ARRAY, 0, gl.RGBA8, 2, 1, 3, 0, gl.RGBA, gl.UNSIGNED_BYTE, image);
  expect(errorsOf(gl)).toBe("INVALID_OPERATION");
});
