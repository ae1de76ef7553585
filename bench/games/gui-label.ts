// One label among 1,000 changes in every frame.
const area = new UIArea();
area.setSize(gamePlayer.width, gamePlayer.height);
UIManager.add(area);
const panel = new UIPanel();
panel.size = area.size;
area.add(panel);

const labels = Array.from({ length: 1000 }, (_, index) => {
  const label = new UIText();
  label.text = String(index);
  label.setStyle({ fontSize: 12, alignmentHorizontal: 0, alignmentVertical: 0 });
  label.setOrigin(10 + (index % 25) * 50, 10 + Math.floor(index / 25) * 17);
  area.add(label);
  return label;
});

let frame = 0;
setCallback("render", () => (labels[512].text = String(frame++)));

export {};
