import { join, sep } from "node:path";
import { inspect, types } from "node:util";
import { spelledAsOnDisk } from "../../../common/platform/paths.js";
import type { Locator, SourceLocation } from "./source-locator.js";

const FRAME = /^\s+at /;
/** The kit is bundled with the script, but its frames are the engine's. */
const KIT = join(spelledAsOnDisk(__dirname), "kit.js");
/** A longer line is minified code, which nobody wants to see. */
const MAX_EXCERPT = 200;
const MAX_CAUSES = 4;

/** The text to show for each error that a script raised. */
const reports = new WeakMap<object, string>();

function isError(value: unknown): value is Error {
  // A DOMException is the latter but not the former.
  return types.isNativeError(value) || value instanceof Error;
}

function excerpt(location: SourceLocation, locator: Locator): string[] {
  const text = locator.lineAt(location);
  if (text === undefined || text.length > MAX_EXCERPT) return [];
  const indent = text.slice(0, location.column - 1).replace(/[^\t]/g, " ");
  return ["", `${location.file}:${location.line}`, text, `${indent}^`];
}

function causes(error: Error): string[] {
  const lines: string[] = [];
  for (let cause = error.cause; cause !== undefined && lines.length < MAX_CAUSES;) {
    lines.push(`Caused by ${isError(cause) ? `${cause.name}: ${cause.message}` : inspect(cause)}`);
    cause = isError(cause) ? cause.cause : undefined;
  }
  return lines;
}

/** The lines of an error's stack that say where it arose: the script's frames if it has any, else all of them. */
function whereabouts(stack: string, locator: Locator): string[] {
  const lines = stack.split("\n");
  // For a script that does not compile, Node puts "file:line", the line's text and a marker above the stack.
  if (/:\d+$/.test(lines[0]) && /^\s*\^/.test(lines[2] ?? "")) {
    lines.unshift(`    at ${lines[0]}:${lines[2].indexOf("^") + 1}`);
  }
  const frames = lines.filter((line) => FRAME.test(line));
  const own = frames.flatMap((frame) => {
    const location = locator.find(frame);
    return location && location.file !== KIT ? [{ frame, location }] : [];
  });
  if (own.length === 0) return frames.map((frame) => locator.rewrite(frame));
  const culprit = own.find(({ location }) => !location.file.includes(`${sep}node_modules${sep}`)) ?? own[0];
  return [...own.map(({ frame }) => locator.rewrite(frame)), ...excerpt(culprit.location, locator)];
}

/** Returns what a script threw, as an `Error` whose stack holds the script's own files and lines. */
export function explainError(thrown: unknown, locator: Locator): Error {
  if (!isError(thrown)) {
    const error = new Error(`Uncaught ${inspect(thrown)} (throw an Error to see where it comes from)`, {
      cause: thrown,
    });
    reports.set(error, error.message);
    return error;
  }
  if (!reports.has(thrown)) {
    const stack = [`${thrown.name}: ${thrown.message}`, ...whereabouts(String(thrown.stack), locator)];
    reports.set(thrown, [...stack, ...causes(thrown)].join("\n"));
    Reflect.set(thrown, "stack", stack.join("\n"));
  }
  return thrown;
}

/** What to tell a user of an error from a player: a script's comes with its file and line, any other is one message. */
export function describeError(error: unknown): string {
  return isError(error) ? (reports.get(error) ?? `gameplayer: ${error.message}`) : `gameplayer: ${inspect(error)}`;
}
