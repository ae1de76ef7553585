import { callable } from "../core/checks.js";
import { classOf, type EngineObject, IS_DISPOSED } from "../core/engine-object.js";

type Arguments<F> = NonNullable<F> extends (...args: infer A) => unknown ? A : never;

/** Calls what the script has put in a property such as `onClick`, unless an earlier callback disposed the object. */
export function fire<T extends EngineObject, Name extends keyof T & string>(
  object: T,
  name: Name,
  ...args: Arguments<T[Name]>
): void {
  const callback = object[name];
  if (callback === null || callback === undefined || object[IS_DISPOSED]) return;
  Reflect.apply(callable(classOf(object), name, callback) as () => void, object, args);
}
