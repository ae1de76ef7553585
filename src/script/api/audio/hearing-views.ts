import type { Matrix4 } from "three/src/math/Matrix4.js";

/** One drawing of a scene in the window. */
export interface HearingView {
  scene: object;
  worldToCamera: Matrix4;
  /** The left, top, right and bottom, as shares of the window. */
  edges: readonly number[];
  isOrthographic: boolean;
  hasBackground: boolean;
  /** Whether it came after `clearDepth`. */
  isOverlay: boolean;
}

/** A view with less than this share of the largest one's area is an inset, such as a minimap or a mirror. */
const LEAST_SHARE = 0.6;

const areaOf = ({ edges }: HearingView) => (edges[2] - edges[0]) * (edges[3] - edges[1]);

function overlap({ edges: a }: HearingView, { edges: b }: HearingView): boolean {
  const shared = (axis: number) => Math.max(Math.min(a[axis + 2], b[axis + 2]) - Math.max(a[axis], b[axis]), 0);
  // Halves of an odd number of pixels may share one.
  return Math.min(shared(0), shared(1)) > 0.01;
}

/** Whether `view` adds to the picture of an earlier one, as a HUD or a held weapon does. */
export function liesOver(view: HearingView, earlier: HearingView): boolean {
  if (!overlap(view, earlier)) return false;
  if (view.isOverlay) return true;
  if (view.hasBackground || view.scene === earlier.scene) return false;
  const isOverBackdrop =
    earlier.isOrthographic && !view.isOrthographic && areaOf(view) >= LEAST_SHARE * areaOf(earlier);
  return !isOverBackdrop;
}

/** Of a frame's views, those that players look through: one, or one for each part of a split screen. */
export function mainViews(views: readonly HearingView[]): HearingView[] {
  const bases = views.filter((view, i) => !views.slice(0, i).some((earlier) => liesOver(view, earlier)));
  const largest = Math.max(...bases.map(areaOf));
  const large = bases.filter((view) => areaOf(view) >= LEAST_SHARE * largest);
  const deep = large.some((view) => !view.isOrthographic) ? large.filter((view) => !view.isOrthographic) : large;
  return deep.filter((view, i) => !deep.slice(i + 1).some((later) => overlap(view, later)));
}
