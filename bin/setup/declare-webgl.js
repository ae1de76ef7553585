// Games compile without the DOM's types, so WebGL's are taken out of TypeScript's own declarations of the DOM.
import fs from "node:fs";
import { createRequire } from "node:module";

/** @import TypeScript from "typescript" */

const require = createRequire(import.meta.url);
/** @type {typeof TypeScript} */
const ts = require("typescript");

const CONTEXTS = ["WebGLRenderingContext", "WebGL2RenderingContext"];
/** The names that mean something else in a game. */
const PRELUDE = `import type { OffscreenCanvas } from "./script/api/images/offscreen-canvas.js";
import type { TextureSource } from "./script/api/images/texture-source.js";
import type { ${CONTEXTS.join(", ")}, WebGLContextAttributes as Attributes } from "./script/api/images/webgl-types.js";

type HTMLCanvasElement = OffscreenCanvas;
type TexImageSource = TextureSource;`;
const OUR_OWN = ["OffscreenCanvas", "HTMLCanvasElement", "TexImageSource", "WebGLContextAttributes"];

/** @param {TypeScript.Statement} statement */
function nameOf(statement) {
  if (ts.isVariableStatement(statement)) return statement.declarationList.declarations[0].name.getText();
  return ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement) ? statement.name.text : "";
}

/** The text of dist/types/webgl.d.ts. */
export function declareWebGL() {
  const texts = ["dom", "dom.iterable"].map((name) =>
    fs.readFileSync(require.resolve(`typescript/lib/lib.${name}.d.ts`), "utf8"),
  );
  const source = ts.createSourceFile("dom.d.ts", texts.join("\n"), ts.ScriptTarget.Latest, true);
  const types = source.statements.filter((statement) => !ts.isVariableStatement(statement));
  const classes = source.statements
    .filter(ts.isVariableStatement)
    .filter((statement) => /^WebGL(?!ContextEvent)/.test(nameOf(statement)));

  const needed = new Set(classes.map(nameOf));
  /** @param {TypeScript.Node} node */
  const addMentioned = (node) => {
    if (ts.isTypeReferenceNode(node)) needed.add(node.typeName.getText());
    if (ts.isExpressionWithTypeArguments(node)) needed.add(node.expression.getText());
    node.forEachChild(addMentioned);
  };
  const objects = classes.map(nameOf);
  /** @type {Record<"contexts" | "globals" | "others", string[]>} */
  const lines = { contexts: [], globals: [], others: [] };
  for (const name of needed) {
    if (OUR_OWN.includes(name)) continue;
    const place = CONTEXTS.includes(name) ? "contexts" : objects.includes(name) ? "globals" : "others";
    for (const statement of types.filter((type) => nameOf(type) === name)) {
      addMentioned(statement);
      lines[place].push(statement.getText());
    }
  }

  return [
    // TypeScript's licence.
    texts[0].slice(0, texts[0].indexOf("*/") + 2),
    PRELUDE,
    ...lines.others,
    `declare module "./script/api/images/webgl-types.js" {\n${lines.contexts.join("\n")}\n}`,
    // Interfaces, since they merge with those that a library declares.
    "declare global {",
    "interface WebGLContextAttributes extends Attributes {}",
    ...lines.globals,
    ...classes.map((statement) => statement.getText().replace(/^declare /, "")),
    "}\n",
  ].join("\n");
}
