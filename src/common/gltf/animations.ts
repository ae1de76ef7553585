import type { ClipData, NodeData, TrackData } from "../addon/descriptors.js";
import type { ElementType } from "./elements.js";
import type { AnimationTarget } from "./extension.js";
import type { GltfFile } from "./file.js";
import type { Hierarchy } from "./hierarchy.js";
import type { JsonObject } from "./json.js";
import { memo } from "./memo.js";

const BYTES_PER_TRACK = 128;

const INTERPOLATIONS = ["LINEAR", "STEP", "CUBICSPLINE"] as const;

const OUTPUT_TYPES: Record<TrackData["path"], ElementType> = {
  translation: "VEC3",
  rotation: "VEC4",
  scale: "VEC3",
  weights: "SCALAR",
};

function isTrackPath(path: string): path is TrackData["path"] {
  return Object.hasOwn(OUTPUT_TYPES, path);
}

/** Tracks get copies of their data: scripts keep clips, and a view would keep the whole file with them. */
class ClipReader {
  private readonly timesByInput = new Map<Float32Array, Float32Array>();
  private readonly valuesByOutput = new Map<Float32Array, Float32Array>();

  constructor(
    private readonly file: GltfFile,
    private readonly hierarchy: Hierarchy,
    private readonly nodes: NodeData[],
  ) {}

  read(animation: JsonObject): ClipData {
    const samplers = animation.objects("samplers");
    const clip: ClipData = { name: animation.name, duration: 0, tracks: [] };
    for (const channel of animation.objects("channels")) {
      const sampler = channel.follow("sampler", samplers);
      const times = this.readTimes(sampler);
      clip.duration = Math.max(clip.duration, times.at(-1) ?? 0);
      if (times.length === 0) continue;
      for (const track of this.readTracks(channel.object("target"), sampler, times)) clip.tracks.push(track);
    }
    return clip;
  }

  private readTimes(sampler: JsonObject): Float32Array {
    const { values } = this.file.accessors.floats(sampler, "input", ["SCALAR"]);
    return memo(this.timesByInput, values, () => {
      const fall = values.findIndex((time, i) => i > 0 && time < values[i - 1]);
      if (fall >= 0) sampler.failAt("input", `goes back in time at key ${fall}`);
      return values.slice();
    });
  }

  /** Several nodes for the weights of an instanced mesh. */
  private readonly ofNode = (place: number, path: TrackData["path"]): AnimationTarget => ({
    places: (path === "weights" && this.hierarchy.copies.get(place)) || [place],
    path,
    type: OUTPUT_TYPES[path],
    isNormalized: path === "rotation" || path === "weights",
  });

  private findTarget(owner: JsonObject, path: string): AnimationTarget | undefined {
    const { file, hierarchy, nodes, ofNode } = this;
    if (!owner.has("node")) {
      const found = file.extensionsOf(owner).find(([extension]) => extension.animationTarget);
      return found?.[0].animationTarget?.(found[1], { file, owner, hierarchy, nodes, ofNode });
    }
    if (isTrackPath(path)) return ofNode(owner.follow("node", hierarchy.places), path);
    file.warn(`animation of a node's "${path}" is not supported and is ignored`);
    return undefined;
  }

  /** None where the target is unknown, or has no morph targets to weigh. */
  private readTracks(target: JsonObject, sampler: JsonObject, times: Float32Array): TrackData[] {
    const named = target.string("path");
    const found = this.file.tolerate("the channel is left out", () => this.findTarget(target, named));
    if (!found?.places.length) return [];
    const { places: targets, path, type, isNormalized, isSwitch } = found;
    const elementsPerValue = path === "weights" && type === "SCALAR" ? this.nodes[targets[0]].weights.length : 1;
    if (elementsPerValue === 0) return [];

    const interpolation = sampler.oneOf("interpolation", INTERPOLATIONS, "LINEAR");
    const { values, count } = this.file.accessors.floats(sampler, "output", [type], isNormalized);
    const expected = times.length * elementsPerValue * (interpolation === "CUBICSPLINE" ? 3 : 1);
    if (count !== expected) {
      sampler.failAt("output", `has ${count} elements, but ${times.length} ${interpolation} keys need ${expected}`);
    }
    // The addon keeps the keys of each track apart.
    this.file.budget.spend((targets.length - 1) * (BYTES_PER_TRACK + times.byteLength + values.byteLength), target);
    const copy = isSwitch
      ? values.map((value) => Number(value !== 0))
      : memo(this.valuesByOutput, values, () => values.slice());
    return targets.map((node) => ({ node, path, interpolation, times, values: copy }));
  }
}

export function readClips(file: GltfFile, hierarchy: Hierarchy, nodes: NodeData[]): ClipData[] {
  const reader = new ClipReader(file, hierarchy, nodes);
  return file.json.objects("animations").map((animation) => reader.read(animation));
}
