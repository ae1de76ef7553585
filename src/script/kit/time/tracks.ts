import type { Color } from "three/src/math/Color.js";
import { Euler } from "three/src/math/Euler.js";
import { Quaternion } from "three/src/math/Quaternion.js";
import { finite, isObject, wrongType } from "./checks.js";

type Fields = Record<PropertyKey, unknown>;

/** One thing that a tween moves. */
export interface Track {
  object: object;
  /** The key of a number in `object`, or "" for the whole of it. */
  key: string;
  /** Reads where it starts, and returns what writes a share of the way. */
  begin(): (share: number) => void;
}

const WHERE = "tween";
const DEEPEST = 16;

function numberTrack(object: Fields, key: string, path: string, goal: unknown): Track {
  const to = finite(WHERE, `to${path}`, goal);
  finite(WHERE, `target${path}`, object[key]);
  const begin = () => {
    const from = object[key] as number;
    return (share: number) => void (object[key] = share === 1 ? to : from + (to - from) * share);
  };
  return { object, key, begin };
}

function readTurn(path: string, turn: Fields): Quaternion {
  const read = (key: string) => finite(WHERE, `${path}.${key}`, turn[key]);
  const [x, y, z] = [read("x"), read("y"), read("z")];
  if (!turn.isEuler) return new Quaternion(x, y, z, read("w")).normalize();
  return new Quaternion().setFromEuler(new Euler(x, y, z, (turn as unknown as Euler).order));
}

/** The shortest way round. */
function turnTrack(object: Fields, path: string, goal: Fields): Track {
  const to = readTurn(`to${path}`, goal);
  const begin = () => {
    const [from, turn] = [readTurn(`target${path}`, object), new Quaternion()];
    return (share: number) => {
      if (share === 1) turn.copy(to);
      else turn.slerpQuaternions(from, to, share);
      if (object.isEuler) (object as unknown as Euler).setFromQuaternion(turn);
      else (object as unknown as Quaternion).copy(turn);
    };
  };
  return { object, key: "", begin };
}

/** Asks the colour itself, since the engine's colours read more of CSS than three's, and refuse what is none. */
function readColor(color: Color, goal: number | string): Fields {
  const { r, g, b } = color;
  color.set(goal);
  const read = { r: color.r, g: color.g, b: color.b };
  Object.assign(color, { r, g, b });
  return read;
}

function axesOf(object: Fields): string[] | undefined {
  if (object.isColor) return ["r", "g", "b"];
  if (object.isVector2) return ["x", "y"];
  if (object.isVector3 || object.isEuler) return ["x", "y", "z"];
  return object.isVector4 || object.isQuaternion ? ["x", "y", "z", "w"] : undefined;
}

/** Puts any way of writing a goal for `object` into its own keys. */
function goalFields(object: Fields, path: string, goal: unknown): Fields {
  const axes = axesOf(object);
  const byAxis = (values: unknown[]) => Object.fromEntries(values.map((value, i) => [axes?.[i] ?? i, value]));
  if (object.isColor && (typeof goal === "number" || typeof goal === "string")) {
    return readColor(object as unknown as Color, goal);
  }
  if (axes && typeof goal === "number" && !object.isQuaternion) return byAxis(axes.map(() => goal));
  if (!isObject(goal)) throw wrongType(WHERE, `to${path}`, "an object", goal);
  if (axes && Array.isArray(goal)) return byAxis(goal);
  const given = axesOf(goal);
  if (!given) return goal;
  return axes ? byAxis(given.map((key) => goal[key])) : Object.fromEntries(given.map((key) => [key, goal[key]]));
}

/** For a property whose getter gives a copy, which must be assigned again. */
function assigning(track: Track, assign: () => void): Track {
  const begin = () => {
    const write = track.begin();
    return (share: number) => (write(share), assign());
  };
  return { ...track, begin };
}

/** Checks a tween's goal, copies it, and lists what it moves. */
export function tracksOf(object: Fields, goal: unknown, path = "", depth = 0): Track[] {
  if (depth > DEEPEST) throw new RangeError(`${WHERE}: to must not be nested more than ${DEEPEST} deep`);
  if (isObject(goal) && (goal.isQuaternion || goal.isEuler)) {
    const isOtherKindOfAngles = object.isEuler && (goal.isQuaternion || goal.order !== object.order);
    if (object.isQuaternion || isOtherKindOfAngles) return [turnTrack(object, path, goal)];
  }
  const fields = goalFields(object, path, goal);
  if (object.isQuaternion) return [turnTrack(object, path, fields)];
  return Object.entries(fields).flatMap(([key, value]) => {
    if (value === undefined) return [];
    const current = object[key];
    if (!isObject(current)) return [numberTrack(object, key, `${path}.${key}`, value)];
    const tracks = tracksOf(current, value, `${path}.${key}`, depth + 1);
    return object[key] === current ? tracks : tracks.map((track) => assigning(track, () => (object[key] = current)));
  });
}
