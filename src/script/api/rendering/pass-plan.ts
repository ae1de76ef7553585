import type { PassInput, PassStep } from "../../../common/addon/passes.js";
import { instance } from "../core/checks.js";
import { HANDLE } from "../core/engine-object.js";
import { CubeSource } from "../images/cube-image.js";
import { TextureSource } from "../images/texture-source.js";
import { MAP, Texture } from "../materials/texture.js";
import { FloatTable } from "./float-table.js";
import { heldTexture } from "./held-textures.js";
import { NODES, ObjectMask } from "./object-mask.js";
import { IS_IDLE, READ_UNIFORMS, type SamplerSource, ShaderPass } from "./shader-pass.js";

function picturesReadBy(step: PassStep): { picture: number }[] {
  return Object.values(step.samplers).flatMap((inputs) => inputs.filter((input) => "picture" in input));
}

/** Lets a step write over a picture that no later one reads, so that a plain chain of any length needs two. */
function reusePictures(steps: PassStep[]): void {
  const lastReader = new Map<number, number>();
  steps.forEach((step, i) => picturesReadBy(step).forEach(({ picture }) => lastReader.set(picture, i)));
  const occupants = [0];
  const scales = [1];
  steps.forEach((step, i) => {
    for (const input of picturesReadBy(step)) input.picture = occupants.indexOf(input.picture);
    const free = occupants.findIndex(
      (picture, layer) => layer > 0 && scales[layer] === step.scale && (lastReader.get(picture) ?? -1) < i,
    );
    const layer = free < 0 ? occupants.length : free;
    occupants[layer] = step.output;
    scales[layer] = step.scale;
    step.output = layer;
  });
}

/** The steps that run both lists, with the passes that only uniforms name just before their first reader. */
export function planPasses(where: string, effects: readonly ShaderPass[], passes: readonly ShaderPass[]): PassStep[] {
  const steps: PassStep[] = [];
  const outputs = new Map<ShaderPass | ObjectMask, number>();
  const running = new Set<ShaderPass>();
  const add = (step: Partial<PassStep> & Pick<PassStep, "kind">) =>
    steps.push({ numbers: {}, samplers: {}, scale: 1, output: steps.length + 1, ...step });

  function run(pass: ShaderPass, input: number, position: string): number {
    const toInput = (name: string, source: SamplerSource): PassInput => {
      if (source instanceof CubeSource) return { cube: source[HANDLE] };
      if (source instanceof FloatTable) return { table: source[HANDLE] };
      if (source instanceof Texture) return { texture: heldTexture(source), sampler: source[MAP].sampler };
      if (source instanceof TextureSource) return { texture: heldTexture(source) };
      if (source instanceof ObjectMask && !outputs.has(source)) {
        outputs.set(source, add({ kind: "mask", nodes: source[NODES](`${where}: ${position}`) }));
      }
      const done = outputs.get(source);
      if (done !== undefined) return { picture: done };
      const needed = source as ShaderPass;
      const isListed = effects.includes(needed) || passes.includes(needed);
      if (!running.has(needed) && !isListed) return { picture: run(needed, input, position) };
      const fault = running.has(needed) ? "a pass that needs its own output" : "a pass that comes later";
      throw new Error(`${where}: the passes form a loop at ${position}: the uniform ${name} is ${fault}`);
    };
    if (!pass.enabled || pass[IS_IDLE]) return (outputs.set(pass, input), input);
    running.add(pass);
    const { numbers, sources } = pass[READ_UNIFORMS](`${where}: ${position}`);
    const samplers: PassStep["samplers"] = { inputTexture: [{ picture: input }] };
    for (const [name, list] of sources) samplers[name] = list.map((source) => toInput(name, source));
    running.delete(pass);
    const output = add({ kind: "shader", pass: pass[HANDLE], numbers, samplers, scale: pass.scale });
    outputs.set(pass, output);
    return output;
  }

  function runAll(name: string, list: readonly ShaderPass[], input: number): number {
    let picture = input;
    for (const [i, pass] of list.entries()) {
      picture = run(instance(where, `${name}[${i}]`, pass, ShaderPass), picture, `${name}[${i}]`);
    }
    return picture;
  }

  const light = runAll("effects", effects, 0);
  runAll("passes", passes, light && add({ kind: "toneMapping", samplers: { inputTexture: [{ picture: light }] } }));
  reusePictures(steps);
  return steps;
}
