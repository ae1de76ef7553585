/**
 * Checks the name of a uniform that a shader does not use. One that the compiler has dropped takes anything, so that a
 * shader can be edited a line at a time.
 */
export function checkUnusedUniform(where: string, name: string, active: Iterable<string>, declared: string[]): void {
  const member = [...active].find((key) => key.startsWith(`${name}.`) || key.startsWith(`${name}[`));
  if (member) throw new TypeError(`${where}: the uniform ${name} must be set by its members, such as "${member}"`);
  if (declared.includes(rootOf(name))) return;
  throw new RangeError(`${where}: the shader has no uniform "${name}"; it declares ${declared.join(", ") || "none"}`);
}

/** The declared name that a member of a struct belongs to. */
export function rootOf(name: string): string {
  return name.replace(/(\[\d+\])?\..*/, "");
}
