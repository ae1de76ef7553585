const [WIDTH, ROW, MARGIN, CORNER] = [220, 32, 12, 6];

/** A column of buttons at the top left, which scrolls when the window is too low for it. */
export class ClipList {
  readonly #area = new UIArea();
  readonly #scroller = new UIScrollViewer();
  readonly #buttons: UIButton[];
  #height = 0;

  constructor(labels: string[], onPick: (row: number) => void) {
    this.#area.setOrigin(MARGIN, MARGIN);
    this.#scroller.setContentSize(WIDTH - 2 * CORNER, labels.length * ROW);
    this.#scroller.setStyle({ cornerRadius: CORNER, strokeWidth: 0, colorBg: "#C0181A20" });
    this.#area.add(this.#scroller);
    this.#buttons = labels.map((words, row) => {
      const button = new UIButton();
      button.block = this.#scroller;
      button.setOrigin(0, row * ROW + 2);
      button.setSize(WIDTH - 2 * CORNER, ROW - 4);
      button.onClick = () => onPick(row);
      const label = new UIText();
      label.block = button;
      label.text = words;
      label.setOrigin(4, 0);
      label.setStyle({ fontSize: 14, colorFg: "#FFFFFF", alignmentHorizontal: 0 });
      this.#area.add(button);
      this.#area.add(label);
      return button;
    });
    UIManager.add(this.#area);
  }

  mark(picked: number): void {
    this.#buttons.forEach((button, row) =>
      button.setStyle({ cornerRadius: 4, strokeWidth: 0, colorBg: row === picked ? "#2F6FD0" : "#3A3F4A" }),
    );
  }

  fit(windowHeight: number): void {
    const height = Math.max(ROW, Math.min(this.#buttons.length * ROW + 2 * CORNER, windowHeight - 2 * MARGIN));
    if (height === this.#height) return;
    this.#height = height;
    this.#area.setSize(WIDTH, height);
    this.#scroller.setSize(WIDTH, height);
  }

  dispose(): void {
    UIManager.remove(this.#area);
    this.#area.dispose();
  }
}
