#pragma once

#include <span>

#include "scene/item.h"

namespace gp {

/// Posed vertices in the world. It has only those that are drawn.
struct Shape {
  std::vector<vec3> positions;
  /// Three for each triangle, counter-clockwise from its front.
  std::vector<uint32_t> indices;
};

Shape trianglesOf(std::span<const Item* const> items);
/// Those of lines and points too.
std::vector<vec3> verticesOf(std::span<const Item* const> items);
/// The least box around `verticesOf`.
Box boundsOf(std::span<const Item* const> items);

}  // namespace gp
