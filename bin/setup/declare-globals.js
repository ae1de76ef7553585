import { createRequire } from "node:module";

/** @import TypeScript from "typescript" */

/** @type {typeof TypeScript} */
const ts = createRequire(import.meta.url)("typescript");

/**
 * The doc comment of a declaration, for an editor to show on the global too.
 * @param {TypeScript.Declaration} declaration
 */
function docComment(declaration) {
  return ts.getJSDocCommentsAndTags(declaration).findLast(ts.isJSDoc)?.getText() ?? "";
}

/**
 * @param {string} name
 * @param {TypeScript.Symbol} symbol
 * @param {boolean} isTypeOnly
 */
function declareGlobal(name, symbol, isTypeOnly) {
  const declaration = symbol.declarations?.[0];
  if (!declaration || ts.isInternalDeclaration(declaration)) return [];
  const doc = docComment(declaration);
  const lines = [];
  // `var`, since scripts may overwrite globals.
  if (symbol.flags & ts.SymbolFlags.Value && !isTypeOnly) lines.push(doc, `var ${name}: typeof engine.${name};`);
  if (symbol.flags & ts.SymbolFlags.Type) {
    const { typeParameters } = /** @type {TypeScript.ClassDeclaration} */ (declaration);
    const parameters = typeParameters ? `<${typeParameters.map((parameter) => parameter.getText()).join(", ")}>` : "";
    const passed = typeParameters ? `<${typeParameters.map((parameter) => parameter.name.text).join(", ")}>` : "";
    lines.push(doc, `type ${name}${parameters} = engine.${name}${passed};`);
  }
  return lines.filter(Boolean);
}

/**
 * The text of a declaration file that makes every export of a module global, as a value and as a type.
 * @param {TypeScript.Program} program
 * @param {string} file The module's source.
 * @param {string} specifier How the declaration file imports the module.
 */
export function declareGlobals(program, file, specifier) {
  const checker = program.getTypeChecker();
  const source = program.getSourceFile(file);
  const module = source && checker.getSymbolAtLocation(source);
  if (!module) throw new Error(`${file} is not a module`);
  const lines = checker.getExportsOfModule(module).flatMap((exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    return declareGlobal(
      exported.name,
      symbol,
      Boolean(exported.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)),
    );
  });
  return `import type * as engine from "${specifier}";\n\ndeclare global {\n${lines.join("\n")}\n}\n`;
}
