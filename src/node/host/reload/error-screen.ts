import { sep } from "node:path";

const MAX_LINES = 40;
const MAX_LINE_LENGTH = 400;
/** A marker under a column would point elsewhere in a proportional font. */
const MARKER = /^\s*\^+\s*$/;

/** A game that shows an error's report, whose first line is its heading. */
export function errorScreen(report: string): string {
  const [heading, ...details] = report
    .replace(/^gameplayer: /, "")
    .replaceAll(new RegExp(`(?<=^|[\\s(])${(process.cwd() + sep).replace(/\W/g, "\\$&")}`, "g"), "")
    .split("\n")
    .filter((line) => !MARKER.test(line))
    .slice(0, MAX_LINES)
    .map((line) => line.slice(0, MAX_LINE_LENGTH).replaceAll("\t", "  "));
  const paragraphs = [
    { text: heading, fontSize: 22, colorFg: "#FF8A80" },
    { text: details.join("\n"), fontSize: 16, colorFg: "#ECECF1" },
    { text: "Save a fix, and the game starts again.", fontSize: 14, colorFg: "#A0A0B0" },
  ].filter(({ text }) => text);
  return `
    const MARGIN = 28;
    const area = new UIArea();
    UIManager.add(area);
    const page = new UIScrollViewer();
    page.setStyle({ cornerRadius: 0, strokeWidth: 0, colorBg: "#201A20" });
    area.add(page);
    const paragraphs = ${JSON.stringify(paragraphs)}.map(({ text, ...style }) => {
      const paragraph = new UITextBlock();
      paragraph.text = text;
      paragraph.block = page;
      paragraph.setStyle({ ...style, lineHeight: 1.4 });
      area.add(paragraph);
      return paragraph;
    });
    setCallback("render", (width, height, sizeChanged) => {
      if (!sizeChanged) return;
      area.setSize(width, height);
      page.setSize(width, height);
      let y = MARGIN;
      for (const paragraph of paragraphs) {
        paragraph.setStyle({ lineWidth: Math.max(width - 2 * MARGIN, 50) });
        paragraph.setOrigin(MARGIN, y);
        y += paragraph.measure().height + MARGIN / 2;
      }
      page.setContentSize(width, Math.max(y, height));
    });`;
}
