import type { Extension } from "../extension.js";
import { materialsAnisotropy } from "./materials-anisotropy.js";
import { materialsClearcoat } from "./materials-clearcoat.js";
import { materialsDispersion } from "./materials-dispersion.js";
import { materialsEmissiveStrength } from "./materials-emissive-strength.js";
import { materialsIor } from "./materials-ior.js";
import { materialsIridescence } from "./materials-iridescence.js";
import { materialsSheen } from "./materials-sheen.js";
import { materialsSpecular } from "./materials-specular.js";
import { materialsSpecularGlossiness } from "./materials-specular-glossiness.js";
import { materialsTransmission } from "./materials-transmission.js";
import { materialsUnlit } from "./materials-unlit.js";
import { materialsVolume } from "./materials-volume.js";

/** In the order in which they apply: unlit comes last, as it undoes the rest. */
export const materialExtensions: readonly Extension[] = [
  materialsEmissiveStrength,
  materialsSpecularGlossiness,
  materialsIor,
  materialsSpecular,
  materialsClearcoat,
  materialsSheen,
  materialsTransmission,
  materialsVolume,
  materialsDispersion,
  materialsIridescence,
  materialsAnisotropy,
  materialsUnlit,
];
