import type { Color, Material, MeshPhongMaterial, MeshPhysicalMaterial, Texture } from "three";
import { DoubleSide } from "three/src/constants.js";
import { cached, type Document, type Json } from "./document.js";
import {
  holdsNormals,
  multiplyChannel,
  normalsOfHeights,
  pixelsOf,
  whiteAsLargeAs,
  withGreenInverted,
} from "./pixels.js";
import { type BakedUvs, type Recipe, Textures } from "./textures.js";

/** Any of three's materials. They are read by the properties that they have, whatever their class. */
export type AnyMaterial = Material &
  Partial<Omit<MeshPhysicalMaterial, keyof Material> & Pick<MeshPhongMaterial, "shininess" | "specular">>;

export interface WrittenMaterial {
  index: number;
  baked: BakedUvs[];
}

type UseTexture = (texture: Texture | null | undefined, isColor?: boolean, recipe?: Recipe) => Json | undefined;

const [RED, GREEN, BLUE, ALPHA] = [0, 1, 2, 3];
const rgb = (color: Color | undefined, fallback: number) =>
  color ? [color.r, color.g, color.b] : [fallback, fallback, fallback];
const isUnlit = (material: AnyMaterial) => !material.emissive && !("isShaderMaterial" in material);

/** One image that holds, for each part, channel `from` of a texture in its own channel `to`. */
function packed(name: string, parts: [texture: Texture | null | undefined, from: number, to: number][]): Recipe {
  const present = parts.filter((part): part is [Texture, number, number] => Boolean(part[0]));
  const sources = [...new Set(present.map(([texture]) => texture))];
  const make = () => {
    // Only a colour map gives its red.
    const pixels = sources.map((one) =>
      pixelsOf(
        one,
        present.some(([texture, from]) => texture === one && from === RED),
      ),
    );
    const result = whiteAsLargeAs(pixels);
    for (const [texture, from, to] of present) {
      multiplyChannel(result, to, pixels[sources.indexOf(texture)], from, texture.flipY !== sources[0].flipY);
    }
    return result;
  };
  return { name: `${name} ${present.map(([, , to]) => to)}`, sources, make };
}

function baseColorTexture({ map, alphaMap }: AnyMaterial, use: UseTexture): Json | undefined {
  if (!alphaMap) return use(map, true);
  const colors = [RED, GREEN, BLUE, ALPHA].map((channel): [typeof map, number, number] => [map, channel, channel]);
  return use(map ?? alphaMap, true, packed("alpha", [...colors, [alphaMap, GREEN, ALPHA]]));
}

function metallicRoughnessTexture({ roughnessMap, metalnessMap }: AnyMaterial, use: UseTexture): Json | undefined {
  if (roughnessMap === metalnessMap) return use(roughnessMap);
  const recipe = packed("surface", [
    [roughnessMap, GREEN, GREEN],
    [metalnessMap, BLUE, BLUE],
  ]);
  return use(roughnessMap ?? metalnessMap, false, recipe);
}

/** In glTF green points up the picture. In three it points along v, unless the mesh has tangents. */
function normalTexture(map: Texture, { x, y }: { x: number; y: number }, hasTangents: boolean, use: UseTexture) {
  const inverts = x * y < 0 === (hasTangents || map.flipY);
  const recipe = { name: "inverted", sources: [map], make: () => withGreenInverted(pixelsOf(map)) };
  const reference = use(map, false, inverts ? recipe : undefined);
  return reference && { ...reference, scale: x };
}

function bumpTexture(map: Texture, scale: number, use: UseTexture): Json | undefined {
  const make = () => {
    const pixels = pixelsOf(map);
    return holdsNormals(pixels) ? pixels : normalsOfHeights(pixels, scale);
  };
  return use(map, false, { name: `bump ${scale}`, sources: [map], make });
}

/** A Phong highlight is given the roughness whose own is as wide. */
function roughnessOf({ roughness, shininess }: AnyMaterial): number {
  return roughness ?? (shininess === undefined ? 1 : (2 / (Math.max(shininess, 0) + 2)) ** 0.25);
}

/** By the ends of their names. */
function extensionsOf(material: AnyMaterial, hasTangents: boolean, use: UseTexture): Record<string, Json | false> {
  if (isUnlit(material)) return { unlit: {} };
  const { emissiveIntensity = 1, ior = 1.5, specularIntensity = 1, specularColor, attenuationDistance } = material;
  const { clearcoatNormalMap, clearcoatNormalScale, sheen = 0 } = material;
  const isMatte = material.roughness === undefined && rgb(material.specular, 0).every((channel) => channel === 0);
  const hasSpecular = specularIntensity !== 1 || rgb(specularColor, 1).some((channel) => channel !== 1);
  return {
    emissive_strength: emissiveIntensity !== 1 && { emissiveStrength: Math.max(emissiveIntensity, 0) },
    ior: ior !== 1.5 && { ior },
    specular: Boolean(isMatte || hasSpecular || material.specularIntensityMap || material.specularColorMap) && {
      specularFactor: isMatte ? 0 : specularIntensity,
      specularColorFactor: rgb(specularColor, 1),
      specularTexture: use(material.specularIntensityMap),
      specularColorTexture: use(material.specularColorMap, true),
    },
    clearcoat: Boolean(material.clearcoat) && {
      clearcoatFactor: material.clearcoat,
      clearcoatTexture: use(material.clearcoatMap),
      clearcoatRoughnessFactor: material.clearcoatRoughness,
      clearcoatRoughnessTexture: use(material.clearcoatRoughnessMap),
      clearcoatNormalTexture:
        clearcoatNormalMap && clearcoatNormalScale
          ? normalTexture(clearcoatNormalMap, clearcoatNormalScale, hasTangents, use)
          : undefined,
    },
    sheen: sheen > 0 && {
      sheenColorFactor: rgb(material.sheenColor, 0).map((channel) => channel * sheen),
      sheenColorTexture: use(material.sheenColorMap, true),
      sheenRoughnessFactor: material.sheenRoughness,
      sheenRoughnessTexture: use(material.sheenRoughnessMap),
    },
    transmission: Boolean(material.transmission) && {
      transmissionFactor: material.transmission,
      transmissionTexture: use(material.transmissionMap),
    },
    volume: Boolean(material.transmission && material.thickness) && {
      thicknessFactor: material.thickness,
      thicknessTexture: use(material.thicknessMap),
      attenuationDistance: Number.isFinite(attenuationDistance) ? attenuationDistance : undefined,
      attenuationColor: rgb(material.attenuationColor, 1),
    },
  };
}

export class Materials {
  readonly #textures: Textures;
  readonly #written = new Map<string, WrittenMaterial>();

  constructor(private readonly file: Document) {
    this.#textures = new Textures(file);
  }

  /** `tint` multiplies its colour. */
  get(material: AnyMaterial, hasTangents: boolean, tint = [1, 1, 1]): WrittenMaterial {
    const key = `${material.uuid} ${hasTangents && Boolean(material.normalMap)} ${tint}`;
    return cached(this.#written, key, () => this.#write(material, hasTangents, tint));
  }

  #write(material: AnyMaterial, hasTangents: boolean, tint: number[]): WrittenMaterial {
    const { file } = this;
    const { name, transparent, alphaTest, normalMap, normalScale, bumpMap, bumpScale = 1 } = material;
    if (!material.color) file.warn(`a ${material.type} cannot be converted, and is drawn white`);
    const baked: BakedUvs[] = [];
    const use: UseTexture = (texture, isColor, recipe) => this.#textures.use(texture, baked, isColor, recipe);
    const color = rgb(material.color, 1).map((channel, i) => Math.max(channel * tint[i], 0));
    const opacity = Math.min(Math.max(material.opacity, 0), 1);
    // Blending an opaque cut-out would only cost it its depth and its shadow.
    const isCutOut = alphaTest > 0 && (!transparent || opacity === 1);
    const occlusion = use(material.aoMap);
    const json: Json = {
      name,
      extras: file.extras(material),
      doubleSided: material.side === DoubleSide,
      alphaMode: isCutOut ? "MASK" : transparent ? "BLEND" : "OPAQUE",
      alphaCutoff: isCutOut ? alphaTest : undefined,
      pbrMetallicRoughness: {
        baseColorFactor: [...color, opacity],
        baseColorTexture: baseColorTexture(material, use),
        metallicFactor: material.metalness ?? 0,
        roughnessFactor: roughnessOf(material),
        metallicRoughnessTexture: metallicRoughnessTexture(material, use),
      },
      emissiveFactor: rgb(material.emissive, 0),
      emissiveTexture: use(material.emissiveMap, true),
      occlusionTexture: occlusion && { ...occlusion, strength: material.aoMapIntensity },
    };
    if (normalMap && normalScale) json.normalTexture = normalTexture(normalMap, normalScale, hasTangents, use);
    else if (bumpMap) json.normalTexture = bumpTexture(bumpMap, bumpScale, use);
    for (const [extension, content] of Object.entries(extensionsOf(material, hasTangents, use))) {
      if (content) file.extend(json, `KHR_materials_${extension}`, content);
    }
    file.materialSources.push(material);
    return { index: file.add("materials", json), baked };
  }
}
