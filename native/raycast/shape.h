#pragma once

#include <span>

#include "raycast/box_tree.h"
#include "scene/octree.h"

namespace gp {

/// Posed vertices in the world. It has only those that are drawn.
struct Shape {
  std::vector<vec3> positions;
  /// Three for each triangle, counter-clockwise from its front.
  std::vector<uint32_t> indices;
};

Shape trianglesOf(std::span<const Item* const> items);
/// Those of lines and points too.
std::vector<dvec3> verticesOf(std::span<const Item* const> items);
/// The least box around `verticesOf`.
ExactBox boundsOf(std::span<const Item* const> items);
/// A box around all the items' own boxes, as seen from `origin` and then turned by `axes`.
ExactBox looseBoundsOf(const Octree& items, const dmat3& axes, dvec3 origin);

}  // namespace gp
