import { oneOf } from "../core/checks.js";
import type { Vector2Like } from "./pair.js";

/** A corner of a rectangle, the middle of an edge, or its centre. */
export type Anchor =
  "top-left" | "top" | "top-right" | "left" | "center" | "right" | "bottom-left" | "bottom" | "bottom-right";

/** How far across and down a rectangle each lies. */
export const ANCHORS: Readonly<Record<Anchor, Readonly<Vector2Like>>> = {
  "top-left": { x: 0, y: 0 },
  top: { x: 0.5, y: 0 },
  "top-right": { x: 1, y: 0 },
  left: { x: 0, y: 0.5 },
  center: { x: 0.5, y: 0.5 },
  right: { x: 1, y: 0.5 },
  "bottom-left": { x: 0, y: 1 },
  bottom: { x: 0.5, y: 1 },
  "bottom-right": { x: 1, y: 1 },
};

const NAMES = Object.keys(ANCHORS) as Anchor[];

export const checkAnchor = (where: string, value: unknown): Anchor => oneOf(where, "the value", value, NAMES);
