import { readFileSync, statSync } from "node:fs";
import { findFile } from "../../../common/disk/find-file.js";
import { EventFields } from "../input/event-fields.js";
import { checkNumber, RULES } from "../stage/options.js";
import { INPUT_READERS } from "../input/sent-event.js";
import { FORMAT, VERSION, type Header, type RecordedEvent, type Recording } from "./format.js";

const MAX_MEBIBYTES = 256;

const size = (fields: EventFields) => ({
  width: fields.number("width", undefined, RULES.extentOrZero),
  height: fields.number("height", undefined, RULES.extentOrZero),
});

const READERS: Record<RecordedEvent["type"], (fields: EventFields) => object> = {
  ...INPUT_READERS,
  char: (fields) => ({ text: fields.text("text"), ...(fields.flag("verbatim") && { verbatim: true }) }),
  resize: size,
  sizeSet: size,
  clipboard: (fields) => ({ text: fields.text("text") }),
  storage: (fields) => ({ key: fields.text("key"), value: fields.anything("value") }),
  end: () => ({}),
};

/** Undefined if `line` is not JSON. */
function parse(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

function readHeader(value: unknown): Header & { version: number } {
  if ((value as { format?: unknown } | null | undefined)?.format !== FORMAT) {
    throw new Error(`this is not an input recording, whose first line has "format": "${FORMAT}"`);
  }
  const fields = new EventFields("header", value);
  const version = fields.number("version", undefined, RULES.count);
  if (version > VERSION) {
    throw new Error(`the recording is of version ${version}, and this GamePlayer reads up to ${VERSION}; update it`);
  }
  return {
    version,
    width: fields.number("width", undefined, RULES.extent),
    height: fields.number("height", undefined, RULES.extent),
    pixelRatio: fields.number("pixelRatio", 1, RULES.positive),
    fullscreen: fields.has("fullscreen") ? fields.flag("fullscreen") : undefined,
    fixedStep: fields.has("fixedStep") ? fields.number("fixedStep", undefined, RULES.positive) : undefined,
    seed: fields.number("seed", 0, RULES.countOrZero),
  };
}

function checkPixels({ width, height }: { width: number; height: number }, pixelRatio: number): void {
  checkNumber("the longer side in pixels", Math.round(Math.max(width, height) * pixelRatio), RULES.extentOrZero);
}

function readEntry(value: unknown, previous?: Recording["entries"][number]): Recording["entries"][number] {
  if (value === undefined) throw new Error("the line is not JSON");
  if (previous?.event.type === "end") throw new Error('an event follows "end"');
  const fields = new EventFields("event", value);
  const frame = fields.number("frame", undefined, RULES.countOrZero);
  if (previous && frame < previous.frame) throw new Error(`frame ${frame} comes after frame ${previous.frame}`);
  return { frame, event: fields.read(READERS) };
}

/** Reads and checks a whole recording. A last line that a crash cut short is left out, with a warning. */
export function readRecording(path: string, warn: (line: string) => void): Recording {
  let place = path;
  try {
    const file = findFile(process.cwd(), path) ?? path;
    if (statSync(file).size > MAX_MEBIBYTES * 2 ** 20) throw new Error(`it is over the limit of ${MAX_MEBIBYTES} MiB`);
    const lines = readFileSync(file, "utf8").split("\n");
    place = `${path}:1`;
    const { version, ...header } = readHeader(parse(lines[0].trim()));
    checkPixels(header, header.pixelRatio);
    const entries: Recording["entries"] = [];
    for (const [index, line] of lines.entries()) {
      if (index === 0 || line.trim() === "") continue;
      place = `${path}:${index + 1}`;
      const value = parse(line);
      const isCut = value === undefined && index === lines.length - 1;
      if (isCut) warn(`warning: ${place}: the last line is cut short; replaying what comes before it`);
      else entries.push(readEntry(value, entries.at(-1)));
      const event = entries.at(-1)?.event;
      if (event?.type === "char" && version === 1) event.verbatim = true;
      if (event?.type === "resize" || event?.type === "sizeSet") checkPixels(event, header.pixelRatio);
    }
    const last = entries.at(-1);
    return { header, entries, frames: last ? last.frame + (last.event.type === "end" ? 0 : 1) : 0 };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Error(`cannot replay ${place}: ${code === "ENOENT" ? "no such file" : message}`, { cause: error });
  }
}
