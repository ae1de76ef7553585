import type TypeScript from "typescript";
import { loadTypeScript } from "./typescript.js";

function namesDeclaredBy(statement: TypeScript.Statement): string[] {
  const ts = loadTypeScript();
  const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
  return declarations.flatMap((declaration) => {
    const { name } = declaration as TypeScript.NamedDeclaration;
    return name && ts.isIdentifier(name) ? name.text : [];
  });
}

/** The statements of a file that declare globals: those in `declare global`, or all of a file that is no module. */
function globalStatements(file: TypeScript.SourceFile): readonly TypeScript.Statement[] {
  const ts = loadTypeScript();
  if (!ts.isExternalModule(file)) return file.isDeclarationFile ? file.statements : [];
  return file.statements.flatMap((statement) => {
    const isGlobal = ts.isModuleDeclaration(statement) && statement.flags & ts.NodeFlags.GlobalAugmentation;
    return isGlobal && statement.body && ts.isModuleBlock(statement.body) ? [...statement.body.statements] : [];
  });
}

/** The text of the engine's globals, less each name that another file declares as a global. Nothing if none does. */
export function withoutOwnGlobals(program: TypeScript.Program, globalsFile: string): string | undefined {
  const engine = program.getSourceFile(globalsFile);
  if (!engine) return undefined;
  const others = program
    .getSourceFiles()
    .filter((file) => file !== engine && !program.isSourceFileDefaultLibrary(file));
  const taken = new Set(others.flatMap(globalStatements).flatMap(namesDeclaredBy));
  const hidden = globalStatements(engine).filter((one) => namesDeclaredBy(one).some((name) => taken.has(name)));
  if (hidden.length === 0) return undefined;
  return hidden.reduceRight((text, { pos, end }) => text.slice(0, pos) + text.slice(end), engine.text);
}
