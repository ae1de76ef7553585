export const WHITE = "#FFFFFF";
export const GOLD = "#FFD45C";

/** The scale at which a layout made for 1280×720 fits a window. */
export const scaleFor = (width: number, height: number): number => Math.min(width / 1280, height / 720);

/** A dark rounded panel in an area of its own. */
export class Card {
  readonly area = new UIArea();
  readonly panel = new UIPanel();

  constructor(width: number, height: number) {
    this.area.setSize(width, height);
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
