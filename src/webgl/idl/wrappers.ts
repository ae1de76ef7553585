// The objects that scripts hold. What they stand for is in private fields, which no script can read or forge.
import type { Context } from "../core/context.js";
import { KINDS, type Kind, type Resource, type UniformLocation } from "../core/resources.js";

export const isObject = (value: unknown): value is object =>
  (typeof value === "object" && value !== null) || typeof value === "function";

/** A subclass's fields land on `target`. Each kind of field has a class of its own, to keep V8's caches simple. */
class Stamp {
  constructor(target: object) {
    return target;
  }
}

export class ContextStamp extends Stamp {
  readonly #context: Context;

  constructor(target: object, context: Context) {
    super(target);
    this.#context = context;
  }

  static read(this: void, value: unknown): Context | undefined {
    return isObject(value) && #context in value ? value.#context : undefined;
  }
}

export class ResourceStamp extends Stamp {
  readonly #resource: Resource;

  constructor(target: object, resource: Resource) {
    super(target);
    this.#resource = resource;
  }

  static read(this: void, value: unknown): Resource | undefined {
    return isObject(value) && #resource in value ? value.#resource : undefined;
  }
}

export class LocationStamp extends Stamp {
  readonly #location: UniformLocation;

  constructor(target: object, location: UniformLocation) {
    super(target);
    this.#location = location;
  }

  static read(this: void, value: unknown): UniformLocation | undefined {
    return isObject(value) && #location in value ? value.#location : undefined;
  }
}

export interface Interface {
  readonly prototype: object;
}

/** A class that scripts cannot construct. */
export function defineInterface(name: string, parent?: Interface): Interface {
  const made = function () {
    throw new TypeError("Illegal constructor");
  };
  if (parent) Object.setPrototypeOf(made, parent);
  const prototype = Object.create(parent?.prototype ?? Object.prototype, {
    constructor: { value: made, writable: true, configurable: true },
    [Symbol.toStringTag]: { value: name, configurable: true },
  }) as object;
  return Object.defineProperties(made, { name: { value: name }, prototype: { value: prototype, writable: false } });
}

export const instanceOf = (type: Interface): object => Object.create(type.prototype) as object;

export function illegalInvocation(): never {
  throw new TypeError("Illegal invocation");
}

export interface Attribute<Self> {
  get(self: Self): unknown;
  set?(self: Self, value: unknown): void;
}

export function defineAttributes<Self>(
  type: Interface,
  selfOf: (value: unknown) => Self | undefined,
  attributes: Record<string, Attribute<Self>>,
): void {
  for (const [name, attribute] of Object.entries(attributes)) {
    const accessors = {
      get(this: unknown) {
        return attribute.get(selfOf(this) ?? illegalInvocation());
      },
      set(this: unknown, value: unknown) {
        attribute.set?.(selfOf(this) ?? illegalInvocation(), value);
      },
    };
    const set = attribute.set && accessors.set;
    Object.defineProperty(type.prototype, name, { get: accessors.get, set, enumerable: true, configurable: true });
  }
}

/** A class of read-only values, and the function that makes one. */
function defineRecord<Fields extends object>(name: string, fields: (keyof Fields & string)[]) {
  const type = defineInterface(name);
  const records = new WeakMap<object, Fields>();
  const attributes = fields.map((field) => [field, { get: (record: Fields) => record[field] }] as const);
  defineAttributes(type, (value) => records.get(value as object), Object.fromEntries(attributes));
  const make = (record: Fields) => {
    const made = instanceOf(type);
    records.set(made, record);
    return made;
  };
  return [type, make] as const;
}

const WebGLObject = defineInterface("WebGLObject");
defineAttributes(WebGLObject, ResourceStamp.read, {
  label: { get: (resource) => resource.label, set: (resource, label) => (resource.label = `${label as string}`) },
});

const RESOURCE_CLASSES = Object.fromEntries(
  Object.keys(KINDS).map((kind) => [kind, defineInterface(kind, WebGLObject)]),
) as Record<Kind, Interface>;

const WebGLUniformLocation = defineInterface("WebGLUniformLocation");

const [WebGLActiveInfo, wrapActiveInfo] = defineRecord<{ size: number; type: number; name: string }>(
  "WebGLActiveInfo",
  ["size", "type", "name"],
);

const [WebGLShaderPrecisionFormat, wrapPrecision] = defineRecord<Record<"rangeMin" | "rangeMax" | "precision", number>>(
  "WebGLShaderPrecisionFormat",
  ["rangeMin", "rangeMax", "precision"],
);

export { wrapActiveInfo, wrapPrecision };

export const OBJECT_CLASSES = {
  ...RESOURCE_CLASSES,
  WebGLObject,
  WebGLUniformLocation,
  WebGLActiveInfo,
  WebGLShaderPrecisionFormat,
};

export const wrapResource = (resource: Resource): object =>
  (resource.wrapper = new ResourceStamp(instanceOf(RESOURCE_CLASSES[resource.kind]), resource));

export const wrapLocation = (location: UniformLocation): object =>
  new LocationStamp(instanceOf(WebGLUniformLocation), location);
