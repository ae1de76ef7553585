// Judges whether code that was written against one signature still compiles against another.
import ts from "typescript";

/** @param {string} signature A function, a constructor, a member or a type alias. */
function parse(signature) {
  const text = signature
    .replace(/^function /, "")
    .replace(/^new \w+/, "new ")
    .replace(/^type (\w+)(<.*?>)? =/, "$1:");
  const file = ts.createSourceFile("api.ts", `interface I { ${text} }`, ts.ScriptTarget.Latest, true);
  const [member] = /** @type {ts.InterfaceDeclaration} */ (file.statements[0]).members;
  return /** @type {Partial<ts.PropertySignature & Pick<ts.MethodSignature, "parameters" | "typeParameters">>} */ (
    member ?? {}
  );
}

/** @param {ts.TypeNode | undefined} type */
const alternativesOf = (type) =>
  !type ? ["void"] : (ts.isUnionTypeNode(type) ? [...type.types] : [type]).map((each) => each.getText());

/** @param {ts.TypeNode | undefined} wide @param {ts.TypeNode | undefined} narrow */
function covers(wide, narrow) {
  const allowed = alternativesOf(wide);
  return allowed.includes("unknown") || alternativesOf(narrow).every((each) => allowed.includes(each));
}

/** @param {ts.ParameterDeclaration} parameter */
const isOptional = (parameter) => Boolean(parameter.questionToken ?? parameter.dotDotDotToken);

/**
 * It goes by the text of types, so it errs towards false.
 * @param {string} promised
 * @param {string} current
 */
export function stillHolds(promised, current) {
  if (promised === current) return true;
  const [old, now] = [parse(promised), parse(current)];
  if (promised.startsWith("type ")) return covers(now.type, old.type);
  if (!old.parameters || !now.parameters) {
    const becameReadonly = current.startsWith("readonly ") && !promised.startsWith("readonly ");
    const isAlike = !old.parameters && !now.parameters && Boolean(old.questionToken) === Boolean(now.questionToken);
    // An option may take more; what is read may give no more.
    return (
      isAlike &&
      !becameReadonly &&
      (old.questionToken
        ? covers(now.type, old.type)
        : covers(old.type, now.type) && (promised.startsWith("readonly ") || covers(now.type, old.type)))
    );
  }
  const [before, after] = [old.parameters, now.parameters];
  const takesTheOld = before.every((parameter, i) => {
    const other = after[i];
    const isAlike = other && Boolean(other.dotDotDotToken) === Boolean(parameter.dotDotDotToken);
    return isAlike && covers(other.type, parameter.type) && (isOptional(other) || !isOptional(parameter));
  });
  const [oldGenerics, generics] = [old, now].map(({ typeParameters }) =>
    typeParameters?.map((each) => each.getText()).join(),
  );
  const givesTheOld = alternativesOf(old.type)[0] === "void" || covers(old.type, now.type);
  return takesTheOld && after.slice(before.length).every(isOptional) && givesTheOld && oldGenerics === generics;
}
