import { jest } from "@jest/globals";
import { pixelAt } from "../support/player.js";
import { flat, isRed, startGui } from "./stage.js";

test("a hidden area is not drawn, and leaves the pointer and the keys to the game", async () => {
  const { area, add, click, press, picture, heard } = await startGui();
  const onClick = jest.fn();
  add("UIButton", [0, 0, 50, 50], { onClick, style: flat("#FF0000") });
  press("Tab");
  heard.length = 0;
  area.visible = false;
  click(20, 20);
  press("Enter");
  expect(isRed(pixelAt(await picture(), 20, 20))).toBe(false);
  expect(heard).toEqual(["MouseDown", "MouseUp", "KeyDown", "KeyUp"]);

  area.visible = true;
  expect(isRed(pixelAt(await picture(), 20, 20))).toBe(true);
  click(20, 20);
  expect(onClick).toHaveBeenCalledTimes(1);
  expect(() => (area.visible = "no")).toThrow("UIArea.visible");
});

test("origins and sizes are set in a chain, as a scene's vectors are", async () => {
  const { g } = await startGui();
  for (const kind of ["UIArea", "UIPanel", "UI3DViewer"]) {
    const { origin, size } = new g[kind]().setOrigin(1, 2).setSize(3, 4);
    expect([origin.x, origin.y, size.x, size.y]).toEqual([1, 2, 3, 4]);
  }
});
