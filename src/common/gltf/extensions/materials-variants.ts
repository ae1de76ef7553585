import type { Extension } from "../extension.js";
import type { GltfFile } from "../file.js";

const NAME = "KHR_materials_variants";

const variantsOf = (file: GltfFile) => file.json.objectOrEmpty("extensions").objectOrEmpty(NAME).objects("variants");

/** Named sets of materials, among which a script chooses with `GLTFModel.variant`. */
export const materialsVariants: Extension = {
  name: NAME,

  model(json, { model }) {
    model.variants = json.objects("variants").map(({ name }) => name);
  },

  primitive(json, { file, primitive }) {
    const variants = variantsOf(file);
    const materials = file.json.objects("materials");
    primitive.variants = {};
    for (const mapping of json.objects("mappings")) {
      const material = mapping.index("material", materials);
      for (const variant of mapping.indices("variants", variants)) primitive.variants[variant] ??= material;
    }
  },
};
