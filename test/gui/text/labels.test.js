import { ADVANCE, ASCENT, DESCENT, inkOf, startText } from "./support.js";

// The font's H, in ems from the pen.
const H = { left: 137 / 2048, right: 1096 / 2048, top: 1493 / 2048 };

test.each([1, 2])("each alignment puts a label where the font's tables say, at scale %d", async (scale) => {
  const { add, area, draw } = await startText();
  area.scale = scale;
  area.setSize(120, 60);
  const label = add("UIText", "HH");
  for (const alignmentHorizontal of [0, 1, 2]) {
    for (const alignmentVertical of [0, 1, 2, 3]) {
      const [x, y] = [3 - 3 * alignmentHorizontal, alignmentVertical === 3 ? 30 : 2];
      label.setStyle({ alignmentHorizontal, alignmentVertical });
      label.setOrigin(x, y);
      const pen = x + ((120 - 40 * ADVANCE) * alignmentHorizontal) / 2;
      const exact = y + [20 * ASCENT, 30 + 10 * (ASCENT - DESCENT), 60 - 20 * DESCENT, 0][alignmentVertical];
      // A baseline lies on a whole pixel, which keeps text sharp.
      const baseline = Math.round(exact * scale) / scale;
      const expected = [pen + 20 * H.left, baseline - 20 * H.top, pen + 20 * (ADVANCE + H.right), baseline];
      const ink = inkOf(await draw());
      expect(ink[3]).toBe(baseline * scale);
      ink.forEach((edge, i) => expect(Math.abs(edge - expected[i] * scale)).toBeLessThanOrEqual(1));
    }
  }
});

test("a block wraps to the same pixels as its lines written out", async () => {
  const { add, draw } = await startText();
  const block = add("UITextBlock", "");
  const columns = (count) => count * 20 * ADVANCE + 0.1;
  for (const [text, lineWidth, lines] of [
    ["aa bb cc   dddd e", columns(5), "aa bb\ncc\ndddd\ne"],
    ["a\r\n\nb c", columns(2), "a\n\nb\nc"],
    ["a bcdefghij k", columns(4), "a\nbcde\nfghi\nj k"],
    ["a b\u00a0c", columns(3), "a\nb\u00a0c"],
    ["e\u0301e\u0301", 0, "e\u0301\ne\u0301"],
    ["你好世界你好世", 61, "你好世\n界你好\n世"],
    ["你好世。界「你好」", 61, "你好\n世。界\n「你\n好」"],
    ["אבג דהו זחט", 90, "אבג דהו\nזחט"],
  ]) {
    block.text = text;
    block.setStyle({ lineWidth });
    const wrapped = await draw();
    block.text = lines;
    block.setStyle({ lineWidth: 1000 });
    expect([text, Buffer.compare(wrapped.data, (await draw()).data)]).toEqual([text, 0]);
    expect(inkOf(wrapped)).toBeDefined();
    expect(block.measure().height).toBeCloseTo(20 * (ASCENT + DESCENT) + 24 * (lines.split("\n").length - 1), 1);
  }
});

test("Arabic letters join, and emoji have their colours", async () => {
  const { add, draw } = await startText();
  const label = add("UIText", "ببب", { fontFace: "default" });
  const joined = label.measure().width;
  label.text = "ب";
  expect(joined).toBeLessThan(2.2 * label.measure().width);
  label.text = "😀";
  expect(inkOf(await draw(), (red, green, blue) => red > 200 && green > 150 && blue < 80)).toBeDefined();
});

test("a font that is loaded later repaints the labels that name it", async () => {
  const { add, draw, engine } = await startText();
  add("UIText", "iiii", { fontFace: "default" });
  const before = inkOf(await draw());
  engine.gamePlayer.createFontFromFile("default", "/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf");
  const after = inkOf(await draw());
  expect(before[2] - before[0]).toBeLessThan(60 * ADVANCE);
  expect(after[2] - after[0]).toBeGreaterThan(60 * ADVANCE);
});

test("a click on a label reaches its button", async () => {
  const { add, area, draw, engine, player } = await startText();
  let clicks = 0;
  const button = Object.assign(new engine.UIButton(), { onClick: () => clicks++ });
  area.add(button);
  add("UIText", "OK").block = button;
  await draw();
  for (const type of ["mouseDown", "mouseUp"]) player.send({ type, x: 50, y: 20 });
  await draw();
  expect(clicks).toBe(1);
});
