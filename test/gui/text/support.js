import { startPlayer } from "../../support/player.js";

export const MONO = "/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf";
/** From the font's own tables, in ems: each glyph's advance, and the line above and below the baseline. */
export const ADVANCE = 1233 / 2048;
export const ASCENT = 1901 / 2048;
export const DESCENT = 483 / 2048;

/** A player with one area over its black frame, and a monospaced font called "mono". */
export async function startText(options = {}) {
  const player = await startPlayer({ width: 240, height: 120, ...options });
  const engine = player.globals;
  engine.gamePlayer.createFontFromFile("mono", MONO);
  const area = new engine.UIArea();
  area.setSize(240, 120);
  engine.UIManager.add(area);
  return {
    player,
    engine,
    area,
    add(type, text, style) {
      const element = new engine[type]();
      element.text = text;
      element.setStyle({ fontFace: "mono", fontSize: 20, colorFg: "#FFFFFF", ...style });
      area.add(element);
      return element;
    },
    async draw() {
      await player.step();
      return player.readPixels();
    },
  };
}

/** The box around the pixels that pass, as [left, top, right, bottom]; undefined if none does. */
export function inkOf({ width, data }, passes = (red) => red > 127) {
  let box;
  for (let i = 0; i < data.length / 4; i++) {
    const [x, y] = [i % width, Math.floor(i / width)];
    if (!passes(data[4 * i], data[4 * i + 1], data[4 * i + 2], y)) continue;
    box = box ? [Math.min(box[0], x), box[1], Math.max(box[2], x + 1), y + 1] : [x, y, x + 1, y + 1];
  }
  return box;
}
