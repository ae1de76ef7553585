const ROW = 38;
const WIDTH = 140;
/** The height of the window at which the panel has its own size. */
const FULL_HEIGHT = 720;

/** Adds a panel with a button for each choice, the first of them picked. Returns what fits it to the window. */
export function addPanel(choices: string[], onPick: (choice: string) => void): (height: number) => void {
  const area = new UIArea();
  area.setSize(WIDTH, choices.length * ROW + 50);
  UIManager.add(area);

  const panel = new UIPanel();
  panel.size = area.size;
  panel.setStyle({ cornerRadius: 10, strokeWidth: 1, colorBg: "#C0202A44", colorStroke: "#50FFFFFF" });
  area.add(panel);

  function addLabel(block: UIBlock, words: string): UIText {
    const label = new UIText();
    label.block = block;
    label.text = words;
    label.setStyle({ fontSize: 15, colorFg: "#FFFFFF" });
    area.add(label);
    return label;
  }
  addLabel(panel, "Animation").setStyle({ alignmentVertical: 0 });

  const buttons = choices.map((choice, index) => {
    const button = new UIButton();
    button.block = panel;
    button.setOrigin(0, 30 + index * ROW);
    button.setSize(WIDTH - 20, ROW - 6);
    button.onClick = () => {
      mark(index);
      onPick(choice);
    };
    area.add(button);
    addLabel(button, choice);
    return button;
  });
  function mark(picked: number): void {
    buttons.forEach((button, i) => button.setStyle({ strokeWidth: 0, colorBg: i === picked ? "#D0601C" : "#46567E" }));
  }
  mark(0);

  return (height) => {
    area.scale = Math.max(0.25, height / FULL_HEIGHT);
    area.setOrigin(20, height / area.scale - area.size.y - 20);
  };
}
