import { getSystemErrorMap } from "node:util";

/** Runs `task`. If it fails, throws an Error that says `what` and then the cause in plain words. */
export function explainingFailure<T>(what: string, task: () => T): T {
  try {
    return task();
  } catch (cause) {
    const { errno, message } = cause as NodeJS.ErrnoException;
    throw new Error(`${what}: ${getSystemErrorMap().get(errno ?? 0)?.[1] ?? message}`, { cause });
  }
}
