import { pixelAt, startPlayer } from "../support/player.js";

/** A player with one area that fills it. `heard` collects the names of the callbacks that the game gets. */
export async function startGui(options) {
  const player = await startPlayer({ width: 200, height: 200, ...options });
  const g = player.globals;
  const area = new g.UIArea();
  area.setSize(200, 200);
  g.UIManager.add(area);
  const heard = [];
  for (const name of "MouseDown MouseUp MouseMove MouseWheel TouchDown TouchUp KeyDown KeyUp Char".split(" ")) {
    g.setCallback(`On${name}`, () => heard.push(name));
  }
  const send = (type, x, y, more) => player.send({ type, x, y, ...more });
  return {
    player,
    g,
    area,
    heard,
    send,
    add(kind, [x, y, width, height], { style, ...properties } = {}) {
      const element = Object.assign(new g[kind](), properties);
      element.setOrigin(x, y);
      element.setSize(width, height);
      if (style) element.setStyle(style);
      area[kind === "UI3DViewer" ? "addViewer" : "add"](element);
      return element;
    },
    click(x, y) {
      for (const type of ["mouseDown", "mouseUp"]) send(type, x, y);
    },
    press(key, more) {
      for (const type of ["keyDown", "keyUp"]) player.send({ type, key, ...more });
    },
    async picture() {
      await player.step();
      return player.readPixels();
    },
  };
}

export const flat = (colorBg) => ({ colorBg, cornerRadius: 0, strokeWidth: 0 });
export const isRed = ([red, green]) => red > 200 && green < 40;

/** [left, top, right, bottom] of the pixels that pass, right and bottom not included. */
export function extentOf(picture, passes) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let y = 0; y < picture.height; y++) {
    for (let x = 0; x < picture.width; x++) {
      if (!passes(pixelAt(picture, x, y))) continue;
      box.splice(0, 4, Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x + 1), Math.max(box[3], y + 1));
    }
  }
  return box;
}
