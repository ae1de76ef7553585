// Reads the public API from dist/types into plain data.
import path from "node:path";
import ts from "typescript";
import { root } from "../../bin/setup/stamps.js";

/**
 * @typedef {{name: string, signatures: string[], setters: string[], doc: string, inherited: boolean}} Member
 *   `inherited` is true if it comes from a base that has an entry of its own.
 * @typedef {object} Entry
 * @property {string} name
 * @property {"globals" | "web" | "kit" | "host"} scope
 * @property {"class" | "object" | "function" | "type" | "three"} kind `three` is passed on from three.js as it is.
 * @property {boolean} exported False for a type that only appears in the signatures of others.
 * @property {string} file Where it is declared, relative to dist/types.
 * @property {string} doc
 * @property {string[]} signatures Its constructors, overloads or definition.
 * @property {string | undefined} base The nearest base that has an entry.
 * @property {Member[]} members
 */

const TYPES = path.join(root, "dist/types");
const MODULES = /** @type {const} */ ({
  globals: "script/api/globals.d.ts",
  kit: "script/kit/index.d.ts",
  host: "node/host/index.d.ts",
});
const WEB_GLOBALS = "web-globals.d.ts";
const printer = ts.createPrinter({ removeComments: true });

/** @param {ts.Node} node */
const fileOf = (node) => path.relative(TYPES, node.getSourceFile().fileName);
/** @param {ts.Node} node */
const isOurs = (node) => !fileOf(node).startsWith("..");
/** @param {ts.Declaration} node */
const isPublic = (node) => !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier);

/** @param {ts.Node} node */
function textOf(node) {
  return printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/\s+/g, " ")
    .replace(/^(export |declare |abstract )+|;$|import\("[^"]*"\)\.|\b[a-z]\w*\.(?=[A-Z])/g, "")
    .replace(/; }/g, " }");
}

class Reader {
  /** @type {Map<ts.Symbol, {name: string, scope: Entry["scope"], exported: boolean}>} */
  known = new Map();
  /** Classes of which only the type is exported. @type {Set<ts.Symbol>} */
  typesOnly = new Set();

  /** @param {ts.TypeChecker} checker */
  constructor(checker) {
    this.checker = checker;
  }

  /** @param {ts.Symbol} symbol */
  resolve(symbol) {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  /** @param {ts.Symbol} symbol @param {Entry["scope"]} scope */
  add(symbol, scope, exported = true) {
    const target = this.resolve(symbol);
    if (this.known.has(target)) return;
    this.known.set(target, { name: symbol.name, scope, exported });
    if (!exported || symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)) this.typesOnly.add(target);
  }

  /** Gives entries to the types that a signature names. @param {ts.Node} node @param {Entry["scope"]} scope */
  addMentioned(node, scope) {
    const named = ts.isTypeReferenceNode(node) && this.checker.getSymbolAtLocation(node.typeName);
    const symbol = named && this.resolve(named);
    if (symbol && !(symbol.flags & ts.SymbolFlags.TypeParameter) && symbol.declarations?.every(isOurs)) {
      this.add(symbol, scope, false);
    }
    node.forEachChild((child) => this.addMentioned(child, scope));
  }

  /** @param {ts.Symbol | ts.Signature} subject */
  docOf(subject) {
    const tags = subject.getJsDocTags(this.checker).map(({ name, text = [] }) => {
      const words = text.map((part) => (part.kind === "parameterName" ? `\`${part.text}\`:` : part.text)).join("");
      return name === "param" ? words : `${name}: ${words}`;
    });
    const comment = ts.displayPartsToString(subject.getDocumentationComment(this.checker));
    return [comment, ...tags].join(" ").replace(/\s+/g, " ").trim();
  }

  /** @param {ts.Type} type @returns {ts.Type | undefined} */
  baseOf(type) {
    const [base] = type.getBaseTypes() ?? [];
    return base && (this.known.get(base.symbol)?.exported ? base : this.baseOf(base));
  }

  /** @param {ts.Symbol} property @param {ts.Type | undefined} base @param {Entry["scope"]} scope @returns {Member[]} */
  member(property, base, scope) {
    const nodes = property.declarations?.filter((node) => isOurs(node) && isPublic(node)) ?? [];
    if (nodes.length === 0 || property.name.startsWith("__@") || property.name.startsWith("#")) return [];
    for (const node of nodes) this.addMentioned(node, scope);
    const [getter, setter] = [nodes.find(ts.isGetAccessor), nodes.find(ts.isSetAccessor)];
    const signatures = getter?.type
      ? [`${setter ? "" : "readonly "}${property.name}: ${textOf(getter.type)}`]
      : [...new Set(nodes.map(textOf))];
    const inherited = base?.getProperty(property.name)?.declarations?.[0] === nodes[0];
    const setters = setter ? [`set(${setter.parameters.map(textOf).join()})`] : [];
    return [{ name: property.name, signatures, setters, doc: this.docOf(property), inherited }];
  }

  /** @param {ts.Symbol} symbol @param {{name: string, scope: Entry["scope"], exported: boolean}} listing @returns {Entry} */
  entry(symbol, listing) {
    const { checker } = this;
    const { name, scope } = listing;
    const nodes = symbol.declarations ?? [];
    const node = symbol.valueDeclaration ?? nodes[0];
    const plain = { ...listing, file: fileOf(node), doc: "", signatures: [], base: undefined, members: [] };
    if (!isOurs(node)) return { ...plain, kind: "three" };

    const doc = this.docOf(symbol);
    if (ts.isFunctionDeclaration(node)) {
      this.addMentioned(node, scope);
      return { ...plain, doc, kind: "function", signatures: nodes.map(textOf) };
    }
    // A web class is declared as a variable beside an interface.
    const constructs = node === symbol.valueDeclaration ? checker.getTypeOfSymbol(symbol).getConstructSignatures() : [];
    const isClass = constructs.length > 0 && !this.typesOnly.has(symbol);
    const isObject = ts.isVariableDeclaration(node) && !isClass;
    const type = isObject ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol);
    const base = isObject && this.known.get(type.symbol)?.exported ? type : this.baseOf(type);
    const properties = type.isUnion() || type.flags & ts.TypeFlags.Conditional ? [] : type.getProperties();
    const members = properties.flatMap((property) => this.member(property, base, scope));
    const entry = { ...plain, doc, members, base: base && this.known.get(base.symbol)?.name };

    if (isClass) {
      const isAbstract = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Abstract;
      const constructors = (isAbstract ? [] : constructs)
        .filter(({ declaration }) => !declaration || isPublic(declaration))
        .map((signature) => {
          const parameters = [...(signature.declaration?.parameters ?? [])];
          for (const parameter of parameters) this.addMentioned(parameter, scope);
          return { text: `new ${name}(${parameters.map(textOf).join(", ")})`, doc: this.docOf(signature) };
        });
      const docs = [doc, ...constructors.map((each) => each.doc)].join(" ").trim();
      return { ...entry, kind: "class", doc: docs, signatures: constructors.map((each) => each.text) };
    }
    if (members.length > 0 || ts.isClassDeclaration(node)) return { ...entry, kind: isObject ? "object" : "type" };
    this.addMentioned(node, scope);
    return { ...entry, kind: isObject ? "object" : "type", signatures: [textOf(node)] };
  }
}

/**
 * Every global, every export of the kit and of the host library, and the types that their signatures name.
 * @returns {Entry[]}
 */
export function readApi() {
  const files = [...Object.values(MODULES), WEB_GLOBALS].map((file) => path.join(TYPES, file));
  const program = ts.createProgram(files, {
    lib: ["lib.es2023.d.ts"],
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    strict: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  const reader = new Reader(checker);
  /** @param {string} file */
  const sourceOf = (file) => {
    const source = program.getSourceFile(path.join(TYPES, file));
    if (!source) throw new Error(`dist/types/${file} is missing; run node bin/prepare.js --types`);
    return source;
  };

  for (const scope of /** @type {const} */ (["globals", "kit", "host"])) {
    const module = /** @type {ts.Symbol} */ (checker.getSymbolAtLocation(sourceOf(MODULES[scope])));
    for (const symbol of checker.getExportsOfModule(module)) reader.add(symbol, scope);
  }
  for (const symbol of checker.getSymbolsInScope(sourceOf(WEB_GLOBALS), ts.SymbolFlags.Value)) {
    if (symbol.declarations?.some((node) => fileOf(node) === WEB_GLOBALS)) reader.add(symbol, "web");
  }

  // Reading an entry may add others, which the loop then reaches.
  const entries = [];
  for (const [symbol, listing] of reader.known) entries.push(reader.entry(symbol, listing));
  return entries;
}
