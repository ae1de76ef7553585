// The script behind `gameplayer view`. Its arguments are a model's path and, optionally, `Options` as JSON.
import { Color } from "gameplayer";
import { ClipList } from "./clip-list.js";
import { Exhibit, REST } from "./exhibit.js";
import { Framing } from "./framing.js";
import { studioLight } from "./studio.js";

interface Options {
  /** A name or an index. */
  clip?: string;
  /** Seconds into the clip. */
  time?: number;
  /** As #RRGGBB. */
  background?: string;
  /** No GUI, and at rest unless a clip or a time is given. */
  thumbnail?: boolean;
}

const [firstPath, json = "{}"] = gamePlayer.args;
const options = JSON.parse(json) as Options;

const renderer = new GLRenderer();
renderer.toneMapping = "neutral";
const scene = new Scene();
scene.indirectLight = studioLight();
scene.background = options.background
  ? new ColorBackground().setColor(new Color(options.background))
  : new HemisphereBackground().setSkyColor(0.3, 0.32, 0.36).setGroundColor(0.03, 0.033, 0.04);

const framing = new Framing();
let exhibit: Exhibit | undefined;
let list: ClipList | undefined;
let reframe = () => {};

function open(path: string, { clip, time, thumbnail }: Options): void {
  const opened = new Exhibit(scene, path);
  exhibit?.dispose();
  list?.dispose();
  [exhibit, list] = [opened, undefined];
  gamePlayer.title = path.replace(/.*[/\\]/, "");

  const { clips } = opened;
  const plays = clips.length > 0 && (!thumbnail || time !== undefined);
  const first = clip !== undefined ? opened.find(clip) : plays ? 0 : REST;
  let bounds = opened.play(first, time);
  framing.frame(bounds);
  reframe = () => framing.frame(bounds);
  if (thumbnail || clips.length === 0) return;

  const labels = clips.map(({ name, duration }, index) => `${name || `Clip ${index}`}  (${duration.toFixed(1)} s)`);
  list = new ClipList(["Rest pose", ...labels], (row) => {
    bounds = opened.play(row + REST);
    list?.mark(row);
  });
  list.mark(first - REST);
}

setCallback("init", () => open(firstPath, options));

setCallback("OnKeyDown", ({ code }) => {
  if (code === "KeyF") reframe();
  if (code === "Escape") gamePlayer.quit(0);
});

setCallback("OnDrop", ([path]) => {
  try {
    open(path, {});
  } catch (error) {
    console.error((error as Error).message);
  }
});

setCallback("render", (width, height) => {
  list?.fit(height);
  exhibit?.update();
  framing.update(width / height);
  renderer.render(scene, framing.camera);
});
