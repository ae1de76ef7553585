import type { AnimationClip, KeyframeTrack, Mesh, Object3D, SkinnedMesh } from "three";
import { cached, type Document, type Json } from "./document.js";
import { type Driver, keysOf, type Property } from "./keys.js";

/** Where an object is in the file. */
export interface NodePlace {
  index: number;
  json: Json;
  /** The nodes that its morph weights go to. */
  morphed: number[];
}

const TRACK_NAME = /^(.*?)(?:\.bones\[(.+?)\])?\.(\w+)(?:\[(.+)\])?$/s;
const PATHS: Record<Property, string> = {
  position: "translation",
  quaternion: "rotation",
  rotation: "rotation",
  scale: "scale",
  morphTargetInfluences: "weights",
  visible: "pointer",
};

/** As three looks for it: by name or uuid, among the owner's bones and then below the owner. */
function findNode(owner: Object3D, name: string): Object3D | undefined {
  if (name === "" || name === "." || name === owner.name) return owner;
  const bone = (owner as SkinnedMesh).skeleton?.getBoneByName(name);
  return bone ?? owner.getObjectByName(name) ?? owner.getObjectByProperty("uuid", name);
}

function bind(
  track: KeyframeTrack,
  find: (name: string) => Object3D | undefined,
): [Object3D, Property, Driver] | undefined {
  const [, nodeName, boneName, property = "", part] = TRACK_NAME.exec(track.name) ?? [];
  if (!Object.hasOwn(PATHS, property)) return undefined;
  let object = find(nodeName) ?? find(nodeName.replace(/.*[/:]/, "") || nodeName);
  if (boneName !== undefined) {
    const bones = (object as SkinnedMesh | undefined)?.skeleton?.bones;
    object = bones?.find((bone) => bone?.name === boneName) ?? bones?.[Number(boneName)];
  }
  if (!object) return undefined;
  if (part === undefined) return [object, property as Property, { track }];
  const isMorph = property === "morphTargetInfluences";
  const component = isMorph ? ((object as Mesh).morphTargetDictionary?.[part] ?? Number(part)) : "xyzw".indexOf(part);
  return component >= 0 ? [object, property as Property, { track, component }] : undefined;
}

export function writeClip(
  file: Document,
  clip: AnimationClip,
  owner: Object3D,
  places: Map<Object3D, NodePlace>,
): void {
  const found = new Map<string, Object3D | undefined>();
  const drivers = new Map<Object3D, Map<Property, Driver[]>>();
  for (const track of clip.tracks) {
    if (track.times.length === 0) continue;
    const bound = bind(track, (name) => cached(found, name, () => findNode(owner, name)));
    if (bound && places.has(bound[0])) {
      const properties = cached(drivers, bound[0], () => new Map<Property, Driver[]>());
      cached(properties, bound[1], () => []).push(bound[2]);
    } else file.warn(`the track "${track.name}" is left out: it moves no node's transform, morphs or visibility`);
  }

  const duration = Math.max(clip.duration, 0);
  // A channel with no node moves nothing, yet makes the clip last to its end.
  const end = {
    input: file.accessor(Float32Array.of(duration), 1),
    output: file.accessor(Float32Array.of(1, 1, 1), 3),
  };
  const samplers: Json[] = [end];
  const channels: Json[] = [{ sampler: 0, target: { path: "scale" } }];
  for (const [object, properties] of drivers) {
    const { index, json, morphed } = places.get(object) as NodePlace;
    for (const [property, list] of properties) {
      const path = PATHS[property];
      if (path === "weights" && morphed.length === 0) continue;
      const { times, values, interpolation } = keysOf(object, property, list, duration);
      const width = path === "rotation" ? 4 : path === "translation" || path === "scale" ? 3 : 1;
      const output = file.accessor(path === "pointer" ? Uint8Array.from(values) : values, width);
      const sampler = samplers.push({ input: file.accessor(times, 1), output, interpolation }) - 1;
      if (path === "pointer") {
        const target: Json = { path };
        file.extend(json, "KHR_node_visibility", { visible: object.visible });
        file.extend(target, "KHR_animation_pointer", {
          pointer: `/nodes/${index}/extensions/KHR_node_visibility/visible`,
        });
        channels.push({ sampler, target });
      } else
        for (const node of path === "weights" ? morphed : [index]) channels.push({ sampler, target: { node, path } });
    }
  }
  file.add("animations", { name: clip.name, samplers, channels });
}
