import type { NamedMaterial, Rgb, TextureSlot } from "../addon/descriptors.js";
import type { PendingTextureUse } from "./extension.js";
import type { GltfFile } from "./file.js";
import type { UvSources } from "./geometry.js";
import { JsonObject } from "./json.js";
import type { Textures } from "./textures.js";

export const clampToUnit = (value: number) => Math.min(Math.max(value, 0), 1);

/** Whether a feature of this strength needs its textures: it is on, or a clip may turn it on. */
export const mayShow = (file: GltfFile, strength = 0) =>
  strength > 0 || file.json.strings("extensionsUsed").includes("KHR_animation_pointer");

/** A colour with no channel below 0 or above `most`. */
export function readRgb(json: JsonObject, key: string, fallback: number, most = 1): Rgb {
  const [r, g, b] = json.vector(key, 3, [fallback, fallback, fallback]).map((c) => Math.min(Math.max(c, 0), most));
  return [r, g, b];
}

/** Reads the colour and alpha at `holder[key]`, as the alpha mode of `material` has them count. */
export function readColorAndAlpha(material: JsonObject, holder: JsonObject, key: string): Partial<NamedMaterial> {
  const [r, g, b, alpha] = holder.vector(key, 4, [1, 1, 1, 1]);
  const mode = material.oneOf("alphaMode", ["OPAQUE", "MASK", "BLEND"] as const, "OPAQUE");
  const cutoff = material.number("alphaCutoff", 0.5);
  // An opacity below 1 would blend, so a mask's alpha goes into its threshold. Any above 1 hides it all.
  const alphaTest = mode === "MASK" && cutoff > 0 ? Math.min(cutoff / Math.max(alpha, 0), 2) : 0;
  const transparent = mode === "BLEND";
  return { color: [r, g, b], opacity: transparent ? clampToUnit(alpha) : 1, transparent, alphaTest };
}

function readFactors(json: JsonObject): NamedMaterial {
  const pbr = json.objectOrEmpty("pbrMetallicRoughness");
  return {
    name: json.name,
    ...readColorAndAlpha(json, pbr, "baseColorFactor"),
    doubleSided: json.flag("doubleSided"),
    normalScale: json.objectOrEmpty("normalTexture").number("scale", 1),
    occlusionStrength: json.objectOrEmpty("occlusionTexture").number("strength", 1),
    metalness: clampToUnit(pbr.number("metallicFactor", 1)),
    roughness: clampToUnit(pbr.number("roughnessFactor", 1)),
    emissive: readRgb(json, "emissiveFactor", 0, Infinity),
    textures: {},
  };
}

/** Sets 0 and 1 keep their places; a higher set takes a place that the material leaves free. */
function chooseUvSources(texCoords: number[]): UvSources {
  const wanted = [...new Set(texCoords)].slice(0, 2);
  const higher = wanted.filter((set) => set > 1);
  const sourceFor = (place: number) => (wanted.includes(place) ? place : (higher.shift() ?? place));
  return [sourceFor(0), sourceFor(1)];
}

/** The file's materials in their order, followed by the default material if a primitive needs it. */
export class Materials {
  readonly list: NamedMaterial[] = [];
  /** For each member of `list`. */
  readonly uvSources: UvSources[] = [];

  private readonly declared: JsonObject[];

  constructor(
    private readonly file: GltfFile,
    private readonly textures: Textures,
  ) {
    this.declared = file.json.objects("materials");
    for (const json of this.declared) this.add(json);
  }

  indexFor(primitive: JsonObject): number {
    if (primitive.has("material")) return primitive.index("material", this.declared);
    if (this.list.length === this.declared.length) this.add(new JsonObject({}, ""));
    return this.declared.length;
  }

  private add(owner: JsonObject): void {
    const { file } = this;
    const uses: PendingTextureUse[] = [];
    const material = readFactors(owner);
    const useTexture = (slot: TextureSlot, holder: JsonObject, key = `${slot}Texture`) => {
      const pending = holder.has(key) ? this.textures.readUse(holder.object(key)) : undefined;
      if (!pending) return;
      uses.push(pending);
      material.textures[slot] = pending.use;
    };
    const pbr = owner.objectOrEmpty("pbrMetallicRoughness");
    // In order of how much they show, since the first two UV sets that are asked for are the ones kept.
    const holders: [TextureSlot, JsonObject][] = [
      ["baseColor", pbr],
      ["normal", owner],
      ["emissive", owner],
      ["metallicRoughness", pbr],
      ["occlusion", owner],
    ];
    for (const [slot, holder] of holders) useTexture(slot, holder);
    for (const [extension, json] of file.extensionsOf(owner)) {
      extension.material?.(json, { file, owner, material, useTexture });
    }

    const kept = uses.filter(({ use }) => Object.values(material.textures).includes(use));
    const sources = chooseUvSources(kept.map(({ texCoord }) => texCoord));
    for (const { use, texCoord } of kept) {
      use.uvSet = texCoord === sources[1] ? 1 : 0;
      if (!sources.includes(texCoord)) {
        file.warn(
          `${owner.path} uses more than two UV sets; TEXCOORD_${sources[0]} stands in for TEXCOORD_${texCoord}`,
        );
      }
    }
    this.list.push(material);
    this.uvSources.push(sources);
  }
}
