// Every element of the GUI. Tab moves the focus; drag in the viewer to orbit.
import { OrbitControls, UIViewDispatcher } from "gameplayer";

const INK = "#1C2333";
const CARD = { cornerRadius: 12, strokeWidth: 1, colorBg: "#EEF1F7", colorStroke: "#8792AD" };
const WELL = { ...CARD, cornerRadius: 4, colorBg: "#D5DBE8" };

const renderer = new GLRenderer();
const area = new UIArea();
area.setSize(900, 440).setReferenceSize(960, 500);
area.anchor = "center";
UIManager.add(area);

type Box = [x: number, y: number, width: number, height: number];

function place<T extends UIBlock | UIImage | UILineEdit>(element: T, block: UIBlock | null, box: Box): T {
  element.block = block;
  element.setOrigin(box[0], box[1]);
  element.setSize(box[2], box[3]);
  area.add(element);
  return element;
}

function addLabel(block: UIBlock, words: string, fontSize = 16): UIText {
  const label = new UIText();
  label.block = block;
  label.text = words;
  label.setStyle({ fontSize, colorFg: INK });
  area.add(label);
  return label;
}

function addCard(column: number, title: string): UIPanel {
  const card = place(new UIPanel(), null, [column * 305, 0, 290, 440]);
  card.setStyle(CARD);
  addLabel(card, title, 22).setStyle({ alignmentVertical: 0 });
  return card;
}

function addButton(block: UIBlock, words: string, box: Box, onClick: () => void): UIButton {
  const button = place(new UIButton(), block, box);
  button.setStyle({ colorBg: "#A9C4F5", colorStroke: "#5674B0" });
  button.onClick = onClick;
  addLabel(button, words);
  return button;
}

function addControls(card: UIPanel): (words: string) => void {
  const status = addLabel(place(new UIBlock(), card, [0, 380, 266, 36]), "Nothing yet");
  const say = (words: string) => void (status.text = words);

  const edit = place(new UILineEdit(), card, [0, 44, 266, 40]);
  edit.placeholder = "Type, then press Enter";
  edit.onSubmit = () => say(`Hello, ${edit.text}`);
  addButton(card, "Click or hold", [0, 98, 128, 40], () => say("Clicked")).onLongPress = () => say("Held");
  addButton(card, "Disabled", [138, 98, 128, 40], () => say("Enabled after all")).enabled = false;

  place(new UIPanel(), card, [0, 166, 266, 8]).setStyle(WELL);
  const knob = place(new UIDraggable(), card, [0, 158, 24, 24]);
  knob.setStyle({ cornerRadius: 12, strokeWidth: 0, colorBg: "#D0601C" });
  knob.setOriginMin(0, 158);
  knob.setOriginMax(242, 158);
  knob.setValue(0.4, 0);
  knob.onDrag = (value) => say(`${Math.round(value * 100)}%`);

  const prose = new UITextBlock();
  prose.block = card;
  prose.text = "A text block wraps at spaces and newlines.\n中文在字与字之间换行。\nשלום עולם · مرحبا · 🦊";
  prose.setOrigin(0, 204);
  prose.setStyle({ lineWidth: 266, fontSize: 16, lineHeight: 1.5, colorFg: INK });
  area.add(prose);
  addWidgets(card, say);
  return say;
}

function addWidgets(card: UIPanel, say: (words: string) => void): void {
  const checkbox = place(new UICheckbox(), card, [0, 310, 28, 28]);
  checkbox.text = "Tick me";
  checkbox.onChange = (checked) => say(checked ? "Ticked" : "Cleared");
  const dropdown = place(new UIDropdown(), card, [138, 308, 128, 32]);
  dropdown.options = ["Fox", "Bird", "Burr"];
  dropdown.onChange = (_, option) => say(option);

  const slider = place(new UISlider(), card, [0, 348, 128, 28]);
  const bar = place(new UIProgressBar(), card, [138, 354, 128, 16]);
  slider.value = bar.value = 0.6;
  slider.onChange = (value) => (bar.value = value);
}

function addList(card: UIPanel, say: (words: string) => void): void {
  const list = place(new UIScrollViewer(), card, [0, 44, 266, 372]);
  list.setStyle(WELL);
  list.setContentSize(258, 130 + 100 * 40);
  const picture = new UIImage();
  picture.setImage(imageLoader.loadFile("assets/textures/uv-colour.png"));
  place(picture, list, [66, 4, 120, 120]);
  for (let row = 1; row <= 100; row++)
    addButton(list, `Row ${row}`, [4, 90 + row * 40, 244, 34], () => say(`Row ${row}`));
}

function sceneOf(red: number, green: number, blue: number): Scene {
  const scene = new Scene();
  const background = new ColorBackground();
  background.setColor(red, green, blue);
  scene.background = background;
  return scene;
}

function addViewer(card: UIPanel): void {
  const viewer = new UI3DViewer();
  viewer.block = card;
  viewer.setOrigin(0, 44);
  viewer.setSize(266, 372);
  area.addViewer(viewer);

  const scene = sceneOf(0.3, 0.45, 0.7);
  const light = new HemisphereLight();
  light.intensity = 3;
  scene.indirectLight = light;
  const fox = gltfLoader.loadModelFromFile("assets/models/fox.glb");
  fox.playAnimation("Dance");
  scene.add(fox);

  const camera = new PerspectiveCamera(35, 266 / 372);
  camera.setPosition(1, 1.4, 4.6);
  const controls = new OrbitControls(camera, new UIViewDispatcher(viewer));
  controls.target.set(0, fox.maxPos.y / 2, 0);
  viewer.onRender = () => {
    fox.updateAnimation();
    controls.update();
    renderer.render(scene, camera, viewer);
  };
}

const say = addControls(addCard(0, "Controls"));
addList(addCard(1, "Scroll viewer"), say);
addViewer(addCard(2, "3D viewer"));

const backdrop = sceneOf(0.02, 0.03, 0.06);
const backdropCamera = new PerspectiveCamera();
setCallback("render", () => renderer.render(backdrop, backdropCamera));
