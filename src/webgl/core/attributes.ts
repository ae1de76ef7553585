export interface Attributes {
  alpha: boolean;
  antialias: boolean;
  depth: boolean;
  desynchronized: boolean;
  failIfMajorPerformanceCaveat: boolean;
  powerPreference: string;
  premultipliedAlpha: boolean;
  preserveDrawingBuffer: boolean;
  stencil: boolean;
  xrCompatible: boolean;
}

/** In the order in which a dictionary's members are read. */
const DEFAULTS: Attributes = {
  alpha: true,
  antialias: true,
  depth: true,
  desynchronized: false,
  failIfMajorPerformanceCaveat: false,
  powerPreference: "default",
  premultipliedAlpha: true,
  preserveDrawingBuffer: false,
  stencil: false,
  xrCompatible: false,
};

const POWER_PREFERENCES = ["default", "low-power", "high-performance"];

/** The attributes that a script asks for. As in browsers, what is no object asks for nothing. */
export function readAttributes(options: unknown): Attributes {
  const given = (Object(options) === options ? options : {}) as Record<string, unknown>;
  const entries = Object.entries(DEFAULTS).map(([name, fallback]: [string, unknown]) => {
    const value = given[name];
    if (value === undefined) return [name, fallback];
    return [name, typeof fallback === "string" ? `${value as string}` : Boolean(value)];
  });
  const attributes = Object.fromEntries(entries) as Attributes;
  if (!POWER_PREFERENCES.includes(attributes.powerPreference)) {
    throw new TypeError(`getContext: powerPreference must be one of ${POWER_PREFERENCES.join(", ")}`);
  }
  return { ...attributes, xrCompatible: false };
}
