// A list of 1,000 buttons scrolls in every frame.
const [ROWS, ROW_HEIGHT] = [1000, 40];

const area = new UIArea();
area.setSize(300, 400);
UIManager.add(area);
const list = new UIScrollViewer();
list.size = area.size;
list.setContentSize(290, ROWS * ROW_HEIGHT);
area.add(list);

for (let index = 0; index < ROWS; index++) {
  const row = new UIButton();
  row.block = list;
  row.setOrigin(0, index * ROW_HEIGHT);
  row.setSize(280, ROW_HEIGHT - 4);
  area.add(row);
  const label = new UIText();
  label.block = row;
  label.text = `Row ${index}`;
  area.add(label);
}

setCallback("render", () => (list.scrollPosition.y += 7));

export {};
