// Tones in native/render/tones.h: how a light falls on a material with `toonShading`.

export const TONE_NAMES = [
  "diffuseThresh",
  "diffuseHigh",
  "diffuseLow",
  "specularThresh",
  "specularHigh",
  "specularLow",
] as const;

export type ToneName = (typeof TONE_NAMES)[number];

export const DEFAULT_TONES = [0.2, 0.8, 0.2, 0.2, 0.8, 0.2];
