import type { Constants } from "../constants/published.js";
import type { Role } from "../core/allowed.js";
import type { Context } from "../core/context.js";
import { defineConstants, defineMethods, query, type Methods } from "../idl/methods.js";
import { defineInterface, instanceOf, type Interface } from "../idl/wrappers.js";
import { EXTENSIONS } from "./table.js";

const NAMES = new Map(Object.keys(EXTENSIONS).map((name) => [name.toLowerCase(), name]));

/** ANGLE's extensions that one needs, or undefined if the context cannot have it. */
function needsOf(c: Context, name: string): string[] | undefined {
  const { version = c.version, needs = [name] } = EXTENSIONS[name];
  const found = needs.map((choices) => choices.split("|").find((one) => c.offered.has(`GL_${one}`)));
  return version === c.version && found.every((one) => one !== undefined) ? found : undefined;
}

const owners = new WeakMap<object, { context: Context; name: string }>();

/** What an extension's methods find once the life of the context that enabled it is over. */
const LOST = { isLost: true, adopt() {} } as unknown as Context;

const classes = new Map<string, Interface>();

function classOf(name: string): Interface {
  let type = classes.get(name);
  if (type) return type;
  classes.set(name, (type = defineInterface(name)));
  const { constants = {}, methods = {} } = EXTENSIONS[name];
  defineConstants(type, Object.assign({}, ...Object.values(constants)) as Constants);
  const contextOf = (self: unknown) => {
    const owner = owners.get(self as object);
    if (owner?.name !== name) return undefined;
    return owner.context.extensions.get(name) === self ? owner.context : LOST;
  };
  defineMethods(type, contextOf, methods);
  return type;
}

function enable(c: Context, name: string): object | null {
  const enabled = c.extensions.get(name);
  const needs = needsOf(c, name);
  if (enabled || !needs) return enabled ?? null;
  const { wants = [], implies = [], constants = {}, allows } = EXTENSIONS[name];
  for (const one of [...needs, ...wants]) c.gl.requestExtension(`GL_${one}`);
  for (const [role, named] of Object.entries(constants))
    if (role !== "other") c.allowed.add(role as Role, Object.values(named));
  for (const [role, values] of Object.entries(allows?.(c.version) ?? {})) c.allowed.add(role as Role, values);
  const made = instanceOf(classOf(name));
  owners.set(made, { context: c, name });
  c.extensions.set(name, made);
  for (const other of implies) enable(c, other);
  return made;
}

export const EXTENSION_METHODS: Methods = {
  getSupportedExtensions: query("", (c) => [
    ...Object.keys(EXTENSIONS).filter((name) => needsOf(c, name)),
    ...Object.keys(c.owner.extensions ?? {}),
  ]),
  getExtension: query("string", (c, asked: string) => {
    const name = NAMES.get(asked.toLowerCase());
    if (name) return enable(c, name);
    return (
      Object.entries(c.owner.extensions ?? {}).find(([one]) => one.toLowerCase() === asked.toLowerCase())?.[1] ?? null
    );
  }),
};
