import { availableParallelism } from "node:os";
import { setImmediate, setTimeout } from "node:timers";
import type { ImageData, ModelData } from "../../../common/addon/descriptors.js";
import { host, isOpen, world } from "../core/engine.js";
import { NativeRef } from "../core/native-ref.js";
import { fileMaterial, type Images } from "../materials/file-material.js";
import { materialData } from "../materials/material-data.js";
import { buildShape } from "./model-shape.js";
import { decodeImages, ModelTemplate, outlineOf, warnOfImage } from "./model-template.js";

type Held = Pick<NativeRef, "release">;

/** How long loading may hold the main thread before a frame gets its turn. */
const SLICE_MS = 4;
const POLL_MS = 2;

let sliceEnd = 0;
/** Models are built one after another, so that many loads take no more of a frame than one does. */
let queue: Promise<unknown> = Promise.resolve();

/** Never resolves once the script has been unloaded, which is what ends a load. */
function pause(schedule: (resume: () => void) => void): Promise<void> {
  return new Promise((resolve) =>
    schedule(() => {
      sliceEnd = host.realTime() + SLICE_MS;
      if (isOpen) resolve();
    }),
  );
}

async function breathe(): Promise<void> {
  if (!isOpen || host.realTime() >= sliceEnd) await pause(setImmediate);
}

async function decodeOffThread(image: ImageData, fileName: string): Promise<NativeRef | undefined> {
  const pending = new NativeRef(world.startDecoding(image.bytes));
  try {
    for (;;) {
      await pause((resume) => setTimeout(resume, POLL_MS));
      const handle = world.finishDecoding(pending.handle);
      if (handle) return new NativeRef(handle);
    }
  } catch (error) {
    warnOfImage(fileName, image, (error as Error).message);
    return undefined;
  } finally {
    pending.release();
  }
}

/** Leaves a core to the game. */
async function decodeAll(data: ModelData, fileName: string, held: Held[], onEach: () => void): Promise<Images> {
  const images: (NativeRef | undefined)[] = [];
  const waiting = data.images.entries();
  const lane = async () => {
    for (const [index, image] of waiting) {
      await breathe();
      const needsDecoder = image.bytes.length > 0 && !image.pixels;
      const decoded = needsDecoder
        ? await decodeOffThread(image, fileName)
        : decodeImages({ ...data, images: [image] }, fileName)[0];
      if (decoded) held.push(decoded);
      images[index] = decoded;
      onEach();
    }
  };
  await Promise.all(Array.from({ length: Math.max(1, availableParallelism() - 1) }, lane));
  return images;
}

async function build(data: ModelData, fileName: string, onProgress: (share: number) => void): Promise<ModelTemplate> {
  const primitives = data.meshes.reduce((sum, mesh) => sum + mesh.primitives.length, 0);
  const steps = data.images.length + data.materials.length + primitives + 1;
  let done = 0;
  const advance = () => onProgress(Math.min(++done, steps - 1) / steps);
  const held: Held[] = [];
  try {
    const images = await decodeAll(data, fileName, held, advance);
    for (const material of data.materials) {
      const { look } = fileMaterial(material, images);
      held.push(look);
      const whole = materialData(look.values, look.maps, false);
      for (const [slot, use] of Object.entries(whole.textures)) {
        do await breathe();
        while (!world.uploadTextures({ ...whole, textures: { [slot]: use } }));
      }
      advance();
    }
    for (const building = buildShape(data, images, held); ; advance()) {
      await breathe();
      const step = building.next();
      await breathe();
      if (step.done) return new ModelTemplate(outlineOf(data), step.value);
      world.uploadGeometry(step.value);
    }
  } finally {
    if (isOpen) for (const ref of held) ref.release();
  }
}

/** Decodes, makes and uploads a model between frames. `onProgress` gets 0 to 1, and must not throw. */
export function buildBetweenFrames(
  data: ModelData,
  fileName: string,
  onProgress: (share: number) => void,
): Promise<ModelTemplate> {
  const built = queue.then(() => build(data, fileName, onProgress));
  queue = built.then(
    () => undefined,
    () => undefined,
  );
  return built;
}
