import path from "node:path";
import { makeFolder, startCli } from "../support/cli.js";
import { startXvfb } from "../support/xvfb.js";

const GAME = `
const area = new UIArea();
area.setSize(320, 240);
UIManager.add(area);
const [edit, list, button] = [new UILineEdit(), new UIScrollViewer(), new UIButton()];
list.setOrigin(0, 60);
list.setSize(200, 110);
list.setContentSize(190, 400);
button.block = list;
button.setOrigin(0, 150);
for (const element of [edit, list, button]) area.add(element);
let keys = 0;
setCallback("OnKeyDown", () => keys++);
button.onClick = () => print(JSON.stringify({ text: edit.text, scrolled: list.scrollPosition.y, keys }));
requestAnimationFrame(() => print("ready"));
`;

let screen;
afterEach(() => screen.stop());

test("a user types, edits, scrolls and clicks in a real window", async () => {
  screen = await startXvfb();
  const script = path.join(makeFolder({ "game.js": GAME }), "game.js");
  const cli = startCli(["run", script, "--size", "320x240", "--msaa", "0", "--title", "gui"], { env: screen.env });
  await cli.waitForLine((line) => line === "ready");
  const window = await screen.findWindow("gui");
  const moveTo = (x, y) => ["mousemove", "--window", window, x, y];
  await screen.xdotool("windowfocus", window, ...moveTo(50, 20), "click", 1, "type", "ello worlds");
  await screen.xdotool("key", "BackSpace", "Home", "H");
  await screen.xdotool(...moveTo(50, 135), "click", 5, "click", 5, "click", 1);
  const report = await cli.waitForLine((line) => line.startsWith("{"));
  expect(JSON.parse(report)).toEqual({ text: "Hello world", scrolled: 96, keys: 0 });
  await screen.closeWindow(window);
  expect(await cli.exited).toMatchObject({ status: 0, stderr: "" });
});
