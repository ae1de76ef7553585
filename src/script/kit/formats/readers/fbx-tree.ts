import type { Object3D } from "three";

/** A record of an FBX file as three parses it: its properties and its inner records, by name. */
interface FbxRecord {
  [name: string]: unknown;
  attrName?: string;
}
type Connection = [child: number, parent: number, property?: string];

export interface FbxTree {
  GlobalSettings?: FbxRecord;
  /** By kind, and then by id. */
  Objects?: Record<string, Record<string, FbxRecord> | undefined>;
  Connections?: { connections?: Connection[] };
}

/** What has been taken out of the tree, since three would lose or misread it. */
export interface MendedTree {
  /** By the key that each node has been given for a name. */
  nodes: Map<string, Pick<Object3D, "name" | "userData">>;
  /** By the key that stands for each texture's path: its spellings, and the file if it is embedded, maybe in base64. */
  images: Map<string, { paths: string[]; content?: ArrayBuffer | string }>;
  /** Likewise for morphs, with their weights at rest. */
  morphs: Map<string, { name: string; weight: number }>;
  /** In one unit. */
  metres: number;
  isZUp: boolean;
}

// Past these, three's loops would as good as never end.
const MOST_HALF_TURNS = 500_000;
const MAX_CURVE_ORDER = 32;
const MAX_POLYGON_CORNERS = 8192;

const valueOf = (record: FbxRecord | undefined, name: string) =>
  (record?.[name] as { value?: unknown } | undefined)?.value;
const arrayOf = (record: FbxRecord | undefined, name: string) => (record?.[name] as { a?: number[] } | undefined)?.a;
/** Of a vector in a text file, three keeps the text. */
const numbersOf = (value: unknown) => String(value).split(",").map(Number);

class Records {
  readonly objects: NonNullable<FbxTree["Objects"]>;
  readonly connections: Connection[];

  constructor({ Objects, Connections }: FbxTree) {
    if (!Objects || !Connections?.connections) throw new Error("it has no objects, or is cut short");
    [this.objects, this.connections] = [Objects, Connections.connections];
  }

  all(kind: string): [id: number, record: FbxRecord][] {
    return Object.entries(this.objects[kind] ?? {}).map(([id, record]) => [Number(id), record]);
  }

  remove(kind: string, id: number): void {
    delete this.objects[kind]?.[id];
  }
}

/** Programs leave behind objects that nothing uses, on which three fails. */
function removeOrphans(records: Records): void {
  const used = new Set(records.connections.map(([child]) => child));
  for (const [id] of records.all("Model")) if (!used.has(id)) records.connections.push([id, 0]);
  for (const kind of ["Geometry", "Deformer", "Texture", "AnimationCurve"]) {
    for (const [id] of records.all(kind)) if (!used.has(id)) records.remove(kind, id);
  }
}

/** three fails on the curves of lights, materials and a user's own properties. */
function keepCurvesOfPoses(records: Records): void {
  const owners = new Map(records.connections.map(([child, parent]) => [child, parent]));
  let halfTurns = 0;
  for (const [id, curve] of records.all("AnimationCurve")) {
    const channel = records.objects.AnimationCurveNode?.[owners.get(id) ?? ""]?.attrName;
    const values = arrayOf(curve, "KeyValueFloat") ?? [];
    if (!/^([TRS]|DeformPercent)$/.test(channel ?? "") || values.length === 0) records.remove("AnimationCurve", id);
    else if (channel === "R")
      values.forEach((angle, i) => (halfTurns += Math.abs(angle - (values[i - 1] ?? angle)) / 180 || 0));
  }
  if (halfTurns > MOST_HALF_TURNS) throw new Error("it is damaged: a clip turns a node without end");
}

function checkCurve(curve: FbxRecord): void {
  const [order, knots] = [Number(curve.Order), arrayOf(curve, "KnotVector") ?? []];
  const rises = knots.every((knot, i) => Number.isFinite(knot) && knot >= (knots[i - 1] ?? knot));
  if (!(order >= 2 && order <= MAX_CURVE_ORDER && knots.length >= 2 * order && rises)) {
    throw new Error("it is damaged: a curve has a wrong order or wrong knots");
  }
}

function mendMesh(mesh: FbxRecord): void {
  let corners = 0;
  for (const index of arrayOf(mesh, "PolygonVertexIndex") ?? []) {
    if (++corners > MAX_POLYGON_CORNERS)
      throw new Error(`it has a polygon of more than ${MAX_POLYGON_CORNERS} corners`);
    if (index < 0) corners = 0;
  }
  for (const [kind, values, ...indices] of [
    ["LayerElementNormal", "Normals", "NormalIndex", "NormalsIndex"],
    ["LayerElementColor", "Colors", "ColorIndex"],
    ["LayerElementUV", "UV", "UVIndex"],
  ]) {
    const layer = (mesh[kind] as FbxRecord[] | undefined)?.[0];
    if (!layer || !arrayOf(layer, values)?.length) delete mesh[kind];
    else if (!indices.some((name) => arrayOf(layer, name))) layer.ReferenceInformationType = "Direct";
  }
}

/** three drops the folders of a path, and any texture that has no "Video" record. */
function keyTextures(records: Records): MendedTree["images"] {
  const images: MendedTree["images"] = new Map();
  const videos = (records.objects.Video ??= {});
  const videoOf = new Map(
    records.connections.flatMap(([child, parent]) => (videos[child] ? [[parent, videos[child]]] : [])),
  );
  const pathsOf = (record: FbxRecord | undefined) =>
    [record?.RelativeFilename, record?.Filename, record?.FileName].filter(
      (path): path is string => typeof path === "string" && path !== "",
    );
  const hasContent = ({ Content }: FbxRecord) =>
    typeof Content === "string" ? Content.length > 1 : (Content as ArrayBuffer)?.byteLength > 0;
  // Where several records name one file, only one of them holds it.
  const contents = new Map(
    Object.values(videos)
      .filter(hasContent)
      .map((video) => [pathsOf(video)[0], video.Content]),
  );

  const links: Connection[] = [];
  const added: Record<string, FbxRecord> = {};
  records.all("Texture").forEach(([id, texture], i) => {
    const paths = [...pathsOf(videoOf.get(id)), ...pathsOf(texture)];
    const key = `${i}.png`;
    texture.FileName = key;
    for (const name of ["Translation", "Scaling"]) {
      const value = numbersOf(valueOf(texture, name));
      if (Number.isFinite(value[0] + value[1])) texture[name] = { value };
      else delete texture[name];
    }
    if (paths.length === 0) return;
    images.set(key, { paths, content: contents.get(paths[0]) as ArrayBuffer | string | undefined });
    added[-1 - i] = { Filename: key };
    links.push([-1 - i, id]);
  });
  // three looks only at a texture's first link.
  for (const link of records.connections.splice(0)) links.push(link);
  for (const link of links) records.connections.push(link);
  records.objects.Video = added;
  return images;
}

/** three strips names of dots and spaces, and gives a track to the first node that has its name. */
function keyNodes(records: Records): MendedTree["nodes"] {
  const nodes: MendedTree["nodes"] = new Map();
  for (const [, model] of records.all("Model")) {
    const own = Object.keys(model).filter((name) =>
      (model[name] as { flag?: string } | undefined)?.flag?.includes?.("U"),
    );
    const plain = (value: unknown) => (typeof value === "string" ? value.replace(/"$/, "") : value);
    const userData = Object.fromEntries(own.map((name) => [name, plain(valueOf(model, name))]));
    const key = `node${nodes.size}`;
    nodes.set(key, { name: String(model.attrName ?? ""), userData });
    model.attrName = key;
  }
  return nodes;
}

/** three starts every morph at 0. */
function keyMorphs(records: Records): MendedTree["morphs"] {
  const morphs: MendedTree["morphs"] = new Map();
  for (const [id, channel] of records.all("Deformer")) {
    if (channel.attrType !== "BlendShapeChannel") continue;
    const percent = Number(valueOf(channel, "DeformPercent") ?? channel.DeformPercent);
    morphs.set(`morph${id}`, { name: String(channel.attrName ?? ""), weight: percent / 100 || 0 });
    channel.attrName = `morph${id}`;
  }
  return morphs;
}

/** Changes a tree so that three reads it rightly and comes to an end. */
export function mendTree(tree: FbxTree): MendedTree {
  const records = new Records(tree);
  removeOrphans(records);
  keepCurvesOfPoses(records);
  for (const [, geometry] of records.all("Geometry")) {
    if (geometry.attrType === "NurbsCurve") checkCurve(geometry);
    else if (geometry.attrType === "Mesh") mendMesh(geometry);
  }
  const settings = tree.GlobalSettings;
  const centimetres = Number(valueOf(settings, "UnitScaleFactor"));
  // three would turn the topmost node, over that node's own rotation.
  delete tree.GlobalSettings;
  return {
    nodes: keyNodes(records),
    morphs: keyMorphs(records),
    images: keyTextures(records),
    metres: (centimetres > 0 ? centimetres : 1) / 100,
    isZUp: valueOf(settings, "UpAxis") === 2,
  };
}
