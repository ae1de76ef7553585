import { constants, createContext, Script } from "node:vm";
import { REGISTER } from "../../../common/bundles.js";

/** The engine's globals in version 0.1. Scripts may count on `var` to leave these alone, as in `var print = print || …`. */
const FIRST_GLOBALS = new Set(
  `AmbientLight AnimationMixer Background BackgroundScene BoundingVolumeHierarchy Camera ColorBackground
  CubeBackground CubeImage CubeRenderTarget DirectionalLight EnvironmentMap EnvironmentMapCreator Fog
  GLRenderTarget GLRenderer GLTFModel HDRCubeImage HDRImage HDRImageLoader HemisphereBackground HemisphereLight
  Image IndirectLight LODProbeGrid LODProbeGridLoader LODProbeGridSaver Label Light Lines MMAudio Object3D
  OffscreenCanvas OrthographicCamera PanoramaBackground PerspectiveCamera PointLight ProbeGrid Reflector Scene
  ShaderPass SimpleModel Sound SpotLight Sprite UI3DViewer UIArea UIBlock UIButton UIDraggable UIElement UIImage
  UILineEdit UIManager UIPanel UIScrollViewer UIText UITextBlock WSClient fileLoader fileSaver gamePlayer
  getGLError gltfLoader http imageLoader imageSaver now print probeGridLoader probeGridSaver setCallback text`.split(
    /\s+/,
  ),
);

/** The globals that a script's top level declares with `var` or `function`. V8 makes them before it runs any line. */
function hoistedNames(code: string): string[] {
  const scratch = createContext(constants.DONT_CONTEXTIFY);
  try {
    new Script(`throw 0;${code.replace(/^#!/, "//")}`).runInContext(scratch);
  } catch {
    // It always throws. A syntax error is reported when the script itself runs.
  }
  return Object.keys(scratch);
}

/**
 * The engine's globals, less the later ones that a script declares with `var`. Any other declaration hides a global by
 * itself, but `var Material;` would start out as the engine's class.
 */
export function globalsLeftBy<T>(code: string, globals: Readonly<Record<string, T>>): [string, T][] {
  const later = Object.keys(globals).filter((name) => !FIRST_GLOBALS.has(name));
  const mayDeclare =
    later.length > 0 &&
    !code.includes(REGISTER) &&
    new RegExp(`(\\bvar|,)\\s*(${later.join("|")})\\s*[=,;\\n]`).test(`${code}\n`);
  const own = mayDeclare ? hoistedNames(code) : [];
  return Object.entries(globals).filter(([name]) => FIRST_GLOBALS.has(name) || !own.includes(name));
}
