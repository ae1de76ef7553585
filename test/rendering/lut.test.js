import fs from "node:fs";
import path from "node:path";
import { makeFolder } from "../support/cli.js";
import { expectColor, toLinear, toSrgb } from "../support/stage.js";
import { startEffects } from "./effect-stage.js";

const LIGHT = [0.6, 0.2, 0.05];
const ENCODED = LIGHT.map((value) => toSrgb(value) / 255);
const decoded = (color) => color.map((value) => toLinear(255 * value));
/** Trilinear filtering gives this exactly. */
const look = ([r, g, b]) => [g, 1 - b, r * g];

function rows(size, change = look) {
  const entry = (i) => [i % size, Math.floor(i / size) % size, Math.floor(i / size / size)].map((n) => n / (size - 1));
  return Array.from({ length: size ** 3 }, (_, i) =>
    change(entry(i))
      .map((value) => value.toFixed(6))
      .join(" "),
  ).join("\n");
}

test("a .cube file is read as programs and editors save it", async () => {
  const { engine, renderer, glowing, centre } = await startEffects();
  glowing(LIGHT);
  const plain = `LUT_3D_SIZE 3\n${rows(3)}`;
  const files = [
    `#Created by: an editor\nTITLE "Warm # 2"\n\nLUT_3D_SIZE 33\n\nDOMAIN_MIN 0.0 0.0 0.0\nDOMAIN_MAX 1.0 1.0 1.0\n${rows(33)}\n\n`,
    `\ufeff${plain.replaceAll("\n", " \r\n")}`,
    plain.replaceAll("\n", "\r").replaceAll(" ", "\t"),
    `LUT_IN_VIDEO_RANGE\n${plain.toLowerCase().replaceAll("0.500000", "+5e-1").replaceAll("0.25", ".25")} # end`,
    plain.replaceAll(".", ","),
    Buffer.from(`\ufeff${plain}`, "utf16le"),
    Buffer.from(`TITLE "caf\xe9"\n${plain}`, "latin1"),
    `LUT_3D_SIZE 2\nLUT_3D_INPUT_RANGE 0 2\n${rows(2, (color) => look(color.map((value) => 2 * value)))}`,
    `LUT_1D_SIZE 2\nLUT_3D_SIZE 2\n1 1 1\n0 0 0\n${rows(2, (color) => look(color.map((value) => 1 - value)))}`,
  ];
  const folder = makeFolder({});
  const grade = new engine.ColorGrade({ lut: plain });
  renderer.effects = [grade];
  expectColor(await centre(), decoded(look(ENCODED)));
  for (const [i, content] of files.entries()) {
    fs.writeFileSync(path.join(folder, `${i}.cube`), content);
    grade.lut = path.join(folder, `${i}.cube`);
    expectColor(await centre(), decoded(look(ENCODED)));
  }
  grade.lut = "LUT_1D_SIZE 2\n0 1 0\n0.5 0 1";
  const curved = decoded([ENCODED[0] / 2, 1 - ENCODED[1], ENCODED[2]]);
  expectColor(await centre(), curved);
  grade.lutIntensity = 0.5;
  expectColor(
    await centre(),
    curved.map((value, i) => (value + LIGHT[i]) / 2),
  );
  grade.lut = null;
  expectColor(await centre(), LIGHT);
});

test("a LUT keeps light above white", async () => {
  const { engine, renderer, glowing, pass, centre } = await startEffects();
  glowing([8, 4, 1]);
  renderer.effects = [new engine.ColorGrade({ lut: `LUT_3D_SIZE 2\n${rows(2, (c) => c)}` }), pass("c.rgb / 10.0, 1")];
  expectColor(await centre(), [0.8, 0.4, 0.1]);
});

test("a bad LUT is refused with its cause, and the old one stays", async () => {
  const { engine } = await startEffects();
  const good = `LUT_3D_SIZE 2\n${rows(2)}`;
  const grade = new engine.ColorGrade({ lut: good });
  for (const [lut, message] of [
    ["missing.cube", "Cannot load missing.cube: no such file"],
    ["assets/textures/uv-grey.png", "Cannot load assets/textures/uv-grey.png: line 1: it is not a .cube file"],
    ["LUT_3D_SIZE 2\n0 0 0", "it ends after 1 of its 8 rows"],
    [`${good}\n0 0 0`, "line 10: there are more than the 8 rows"],
    ["LUT_3D_SIZE 4000\n", "line 1: LUT_3D_SIZE must be a whole number from 2 to 129, not 4000"],
    ["LUT_3D_SIZE 2\r\n0 0", "line 2: a row needs 3 numbers, not 2"],
    ["LUT_3D_SIZE 2\nnan 0 0", 'line 2: "nan" is not a number'],
    [`DOMAIN_MAX 1 0 1\n${good}`, "its domain must end above where it begins"],
    [7, "ColorGrade.lut: the value must be a string"],
  ]) {
    expect(() => (grade.lut = lut)).toThrow(message);
  }
  expect(grade.lut).toBe(good);
});
