import type { PassInput, PassStep } from "../../../common/addon/passes.js";
import { instance } from "../core/checks.js";
import { HANDLE } from "../core/engine-object.js";
import { CubeSource } from "../images/cube-image.js";
import { MAP, Texture } from "../materials/texture.js";
import { heldTexture } from "./held-textures.js";
import { READ_UNIFORMS, type SamplerSource, ShaderPass } from "./shader-pass.js";

function picturesReadBy(step: PassStep): { picture: number }[] {
  return Object.values(step.samplers).flatMap((inputs) => inputs.filter((input) => "picture" in input));
}

/** Lets a step write over a picture that no later one reads, so that a plain chain of any length needs two. */
function reusePictures(steps: PassStep[]): void {
  const lastReader = new Map<number, number>();
  steps.forEach((step, i) => picturesReadBy(step).forEach(({ picture }) => lastReader.set(picture, i)));
  const occupants = [0];
  steps.forEach((step, i) => {
    for (const input of picturesReadBy(step)) input.picture = occupants.indexOf(input.picture);
    const free = occupants.findIndex((picture, layer) => layer > 0 && (lastReader.get(picture) ?? -1) < i);
    const layer = free < 0 ? occupants.length : free;
    occupants[layer] = step.output;
    step.output = layer;
  });
}

/** The steps that run `chain`, with the passes that only uniforms name just before their first reader. */
export function planPasses(where: string, chain: readonly ShaderPass[]): PassStep[] {
  const steps: PassStep[] = [];
  const outputs = new Map<ShaderPass, number>();
  const running = new Set<ShaderPass>();

  function run(pass: ShaderPass, input: number, position: number): number {
    const toInput = (name: string, source: SamplerSource): PassInput => {
      if (source instanceof CubeSource) return { cube: source[HANDLE] };
      if (source instanceof Texture) return { texture: heldTexture(source), sampler: source[MAP].sampler };
      if (!(source instanceof ShaderPass)) return { texture: heldTexture(source) };
      const done = outputs.get(source);
      if (done !== undefined) return { picture: done };
      if (!running.has(source) && !chain.includes(source)) return { picture: run(source, input, position) };
      const fault = running.has(source) ? "a pass that needs its own output" : "a pass that comes later";
      throw new Error(`${where}: the passes form a loop at passes[${position}]: the uniform ${name} is ${fault}`);
    };
    if (!pass.enabled) return (outputs.set(pass, input), input);
    running.add(pass);
    const { numbers, sources } = pass[READ_UNIFORMS](`${where}: passes[${position}]`);
    const samplers: PassStep["samplers"] = { inputTexture: [{ picture: input }] };
    for (const [name, list] of sources) samplers[name] = list.map((source) => toInput(name, source));
    running.delete(pass);
    const output = steps.push({ pass: pass[HANDLE], numbers, samplers, output: steps.length + 1 });
    outputs.set(pass, output);
    return output;
  }

  let picture = 0;
  for (const [i, pass] of chain.entries()) picture = run(instance(where, `passes[${i}]`, pass, ShaderPass), picture, i);
  reusePictures(steps);
  return steps;
}
