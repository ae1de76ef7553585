import fs from "node:fs";
import path from "node:path";
import { pages, root } from "./pages.js";

/** As GitHub makes them: a repeated one gets a number. */
function anchorsOf({ prose }) {
  const slugs = [...prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .replace(/\]\(.*?\)/g, "")
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}

function linksOf({ file, prose }) {
  return [...prose.replace(/`[^`\n]*`/g, "").matchAll(/\]\(([^)\s]+)\)/g)]
    .filter(([, link]) => !/^\w+:/.test(link))
    .map(([, link]) => {
      const [target, anchor] = link.split("#");
      return { text: `${file}: ${link}`, target: target ? path.join(path.dirname(file), target) : file, anchor };
    });
}

test("every link leads to a file, and to a heading if it names one", () => {
  const anchors = new Map(pages.map((page) => [page.file, anchorsOf(page)]));
  const links = pages.flatMap(linksOf);
  const broken = links.filter(
    ({ target, anchor }) =>
      !fs.existsSync(path.join(root, target)) || (anchor && !anchors.get(target)?.includes(anchor)),
  );
  expect(links.length).toBeGreaterThan(pages.length);
  expect(broken.map(({ text }) => text)).toEqual([]);
});

test("the README links to every page", () => {
  const linked = linksOf(pages[0]).map(({ target }) => target);
  const files = pages.map(({ file }) => file).filter((file) => path.dirname(file) === "docs");
  expect(files.filter((file) => !linked.includes(file))).toEqual([]);
});
