import type { Extension } from "../extension.js";

/** A node that is hidden, with all under it. */
export const nodeVisibility: Extension = {
  name: "KHR_node_visibility",
  node(json, { node }) {
    if (json.has("visible") && !json.flag("visible")) node.hidden = true;
  },
};
