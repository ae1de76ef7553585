import { Application, Assets, BlurFilter, Graphics, Sprite, Text } from "pixi.js";
import { reached } from "./steps.js";

async function start() {
  const app = new Application();
  await app.init({ resizeTo: window, background: "#203050", antialias: true });
  document.body.append(app.canvas);

  const font = await new FontFace("Sample", "url(sample.woff2)").load();
  document.fonts.add(font);
  const label = new Text({ text: "Pixi", style: { fontFamily: "Sample", fontSize: 48, fill: "#7090c0" } });
  label.position.set(10, 130);

  const tiles = new Sprite({ texture: await Assets.load("tiles.png"), anchor: 0.5, rotation: 0.3, scale: 1.5 });
  tiles.position.set(innerWidth / 2, innerHeight / 2);
  tiles.eventMode = "static";
  tiles.on("pointerdown", () => {
    tiles.mask = app.stage.addChild(new Graphics().circle(tiles.x, tiles.y, 40).fill("white"));
    reached("changed");
  });
  const star = new Graphics()
    .star(50, 50, 5, 40)
    .fill({ color: "gold", alpha: 0.8 })
    .stroke({ color: "red", width: 4 });
  const blot = new Graphics().roundRect(190, 110, 50, 60, 12).fill("lime");
  blot.filters = new BlurFilter({ strength: 6 });
  app.stage.addChild(tiles, star, blot, label);
  reached("start");
}

start();
