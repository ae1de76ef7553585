// Lays the API out as Markdown pages.
/** @typedef {import("./declarations.js").Entry} Entry */

/** @type {Record<string, {title: string, lead?: string}>} Other pages are named after their folder in src/api. */
const PAGES = {
  core: { title: "Shared types" },
  gui: { title: "GUI" },
  web: { title: "Web globals", lead: "The host gives these to every script. They behave as on the web." },
  kit: { title: "Kit", lead: 'Import these from `"gameplayer"`.' },
  host: { title: "Host library", lead: 'Import these from `"gameplayer/host"`, in Node.' },
};
const NOTICE = "<!-- Written by `npm run docs` from the doc comments in src/. -->";

/** @param {Entry} entry */
const pageOf = ({ scope, file }) =>
  scope === "globals" ? (/^script\/api\/([^/]+)\//.exec(file)?.[1] ?? "core") : scope;
/** @param {string} page */
const titleOf = (page) => PAGES[page]?.title ?? page[0].toUpperCase() + page.slice(1);
/** @param {string} text */
const code = (text) => (text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``);

/** What has a value comes before types. @param {Entry} a @param {Entry} b */
function inOrder(a, b) {
  return Number(a.kind === "type") - Number(b.kind === "type") || a.name.localeCompare(b.name, "en");
}

/** @param {Entry} entry @param {(name: string) => string} link */
function section(entry, link) {
  const members = entry.members
    .filter(({ inherited }) => !inherited)
    .map(({ signatures, doc }) => `- ${signatures.map(code).join(", ")}${doc && `\\\n  ${doc}`}`);
  return [
    `## ${entry.name}`,
    entry.doc,
    entry.exported ? "" : "This type appears in signatures, and is not exported.",
    entry.base ? `Has the members of ${link(entry.base)}.` : "",
    ...entry.signatures.map(code),
    members.join("\n"),
  ];
}

/**
 * The text of each page, by its file's name.
 * @param {Entry[]} api
 */
export function renderPages(api) {
  const entries = api.toSorted(inOrder);
  const own = entries.filter(({ kind }) => kind !== "three");
  const pages = [...new Set(own.map(pageOf))].sort();

  /** @param {Entry} entry */
  const linkTo = (entry) => {
    // Of headings that differ only in case, the later ones get a number.
    const anchor = entry.name.toLowerCase();
    const twins = own.filter((other) => pageOf(other) === pageOf(entry) && other.name.toLowerCase() === anchor);
    const place = twins.indexOf(entry);
    return `[${entry.name}](${pageOf(entry)}.md#${anchor}${place > 0 ? `-${place}` : ""})`;
  };
  /** @param {string} name */
  const link = (name) => linkTo(/** @type {Entry} */ (own.find((entry) => entry.name === name && entry.exported)));
  /** @param {string[]} blocks */
  const join = (blocks) => [NOTICE, ...blocks.filter(Boolean)].join("\n\n");

  const index = [
    "# API reference",
    "Everything here is a global of each script, but for the kit and the host library.",
  ];
  const texts = new Map();
  for (const page of pages) {
    const here = own.filter((entry) => pageOf(entry) === page);
    const three = entries.filter((entry) => entry.kind === "three" && pageOf(entry) === page);
    const blocks = [
      `# ${titleOf(page)}`,
      `${PAGES[page]?.lead ?? "These are globals."} [The index](README.md) lists all names.`,
      three.length > 0 ? `From three.js, as they are: ${three.map(({ name }) => code(name)).join(", ")}.` : "",
      ...here.flatMap((entry) => section(entry, link)),
    ];
    texts.set(`${page}.md`, join(blocks));
    const names = here.filter(({ exported }) => exported).map(linkTo);
    index.push(`## [${titleOf(page)}](${page}.md)`, names.join(", "));
  }
  return texts.set("README.md", join(index));
}
