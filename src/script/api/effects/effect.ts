import { Color } from "three/src/math/Color.js";
import * as check from "../core/checks.js";
import { readColor } from "../core/vectors.js";
import { EffectFile, type ShaderPass, type UniformValue } from "../rendering/shader-pass.js";

/** Checks a value, and gives what its uniform takes. */
type Reader = (where: string, name: string, value: unknown) => UniformValue;

/** For each option that is a uniform of the same name: its default, and its check. */
export type Settings = Record<string, readonly [initial: unknown, read: Reader]>;

export const within =
  (min: number, max: number): Reader =>
  (where, name, value) =>
    check.clamped(where, name, value, min, max);

export const color: Reader = (where, name, value) => {
  const { x, y, z } = readColor(where, name, value);
  return new Color(x, y, z);
};

/** What `ShaderPass` takes in place of a source, for a file in native/shaders/post/effects. */
export function shaderFile(name: string): string {
  return new EffectFile(name) as unknown as string;
}

/** The first uniforms of an effect. `others` are its options that are not among `settings`. */
export function firstValues(
  type: string,
  settings: Settings,
  options: object,
  others: string[] = [],
): Record<string, UniformValue> {
  const where = `new ${type}`;
  const given = check.options(where, options, [...Object.keys(settings), ...others, "enabled"]) as Record<
    string,
    unknown
  >;
  return Object.fromEntries(
    Object.entries(settings).map(([name, [initial, read]]) => [name, read(where, name, given[name] ?? initial)]),
  );
}

/** Sets one of an effect's settings, on the effect and on those of its inner passes that read it. */
export function change(label: string, settings: Settings, value: unknown, ...passes: ShaderPass[]): void {
  const name = label.slice(label.indexOf(".") + 1);
  const checked = settings[name][1](label, "the value", value);
  for (const pass of passes) pass.uniforms[name] = checked;
}

/** What every effect takes. */
export interface EffectOptions {
  enabled?: boolean;
}

export function startsEnabled(type: string, { enabled }: EffectOptions): boolean {
  return check.boolean(`new ${type}`, "enabled", enabled ?? true);
}
