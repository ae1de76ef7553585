// The methods that all kinds of object have.
import type { Context } from "../core/context.js";
import { MOST_INT } from "../core/limits.js";
import type { Kind, Resource } from "../core/resources.js";
import { action, query, RUNS, type Methods } from "../idl/methods.js";
import { wrapResource } from "../idl/wrappers.js";

export function create(c: Context, resource: Resource, ...args: number[]): object {
  c.adopt(resource, ...args);
  return wrapResource(resource);
}

/** Whether there is anything to delete. */
export const needsDeleting = <R extends Resource>(c: Context, resource: R | null): resource is R =>
  resource !== null && c.owns(resource) && !resource.isDeleted;

/**
 * `create…`, `delete…` and `is…` for a kind, with `noun` in their names.
 * @param unbind Takes the object out of the context's bindings, as GL will. Returning false refuses the deletion.
 */
export function lifeMethods<R extends Resource>(
  noun: string,
  kind: Kind,
  Type: new (kind: Kind) => R,
  unbind: (c: Context, resource: R) => boolean | void,
): Methods {
  const parameter = `${kind.slice("WebGL".length)}?`;
  return {
    [`create${noun}`]: query("", (c) => create(c, new Type(kind)), RUNS),
    [`delete${noun}`]: action(parameter, (c, resource: R | null) => {
      if (!needsDeleting(c, resource) || unbind(c, resource) === false) return;
      resource.isDeleted = true;
      c.free(resource);
    }),
    [`is${noun}`]: query(
      parameter,
      (c, resource: R | null) => resource?.life === c.life && !resource.isDeleted && resource.target !== 0,
      false,
    ),
  };
}

/** Puts null wherever `resource` is. */
export function removeFrom(places: (Resource | null)[], resource: Resource): void {
  for (let at = places.indexOf(resource); at >= 0; at = places.indexOf(resource, at)) places[at] = null;
}

export const wrapperOf = (resource: Resource | null | undefined): object | null => resource?.wrapper ?? null;

/** Whether an offset or a size is one that GL can be given. If not, that is an error. */
export function fits(c: Context, value: number, what = "the offset"): boolean {
  if (value >= 0 && value <= MOST_INT) return true;
  if (value < 0) c.invalidValue(`${what} is negative`);
  else c.invalidOperation(`${what} is over ${MOST_INT}`);
  return false;
}

/** The one number of a getter's answer, or null if it failed. */
export const first = (numbers: number[] | undefined): number | null => numbers?.[0] ?? null;

export const firstAsBoolean = (numbers: number[] | undefined): boolean | null =>
  numbers?.length ? numbers[0] !== 0 : null;
