export const WHITE = "#FFFFFF";
export const GOLD = "#FFD45C";
export const PALE = "#C4CEF0";
export const ORANGE = "#D9611A";

/** A dark rounded panel in an area of its own. It is laid out for 1280×720, and scales with the window. */
export class Card {
  readonly area = new UIArea();
  readonly panel = new UIPanel();

  constructor(width: number, height: number, anchor: UIArea["anchor"], x: number, y: number) {
    this.area.setSize(width, height).setOrigin(x, y).setReferenceSize(1280, 720);
    this.area.anchor = anchor;
    this.panel.setSize(width, height);
    this.panel.setStyle({ cornerRadius: 18, strokeWidth: 0, colorBg: "#F81C2444" });
    this.area.add(this.panel);
    UIManager.add(this.area);
  }

  /** Adds a line of text, `x` and `y` from the middle of its block. */
  addText(x: number, y: number, fontSize: number, colorFg = WHITE, block: UIBlock = this.panel): UIText {
    const line = new UIText();
    line.block = block;
    line.setOrigin(x, y);
    line.setStyle({ fontSize, colorFg });
    this.area.add(line);
    return line;
  }
}

/** A card of the menu, to the left of the fox. */
export class MenuCard extends Card {
  constructor() {
    super(470, 500, "center", -325, 0);
  }

  /** Adds a button, `y` from the middle, and returns it with its text. */
  addButton(y: number, colorBg: string, onClick: () => void): { button: UIButton; label: UIText } {
    const button = new UIButton().setOrigin(0, y).setSize(300, 60);
    button.anchor = "center";
    button.setStyle({ cornerRadius: 12, strokeWidth: 0, colorBg });
    button.onClick = onClick;
    this.area.add(button);
    return { button, label: this.addText(0, 0, 26, WHITE, button) };
  }
}
