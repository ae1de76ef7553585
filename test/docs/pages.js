import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

const FENCE = /^```(\w*).*\n([^]*?)^```$/gm;

/** Each page of the manual: its path from the root, its text outside code blocks, and those blocks. */
export const pages = [
  "README.md",
  ...fs.readdirSync(path.join(root, "docs"), { recursive: true }).map((name) => `docs/${name}`),
]
  .filter((file) => file.endsWith(".md"))
  .map((file) => {
    const text = fs.readFileSync(path.join(root, file), "utf8");
    const blocks = [...text.matchAll(FENCE)].map(([, language, code]) => ({ language, code }));
    return { file, prose: text.replace(FENCE, ""), blocks };
  });
