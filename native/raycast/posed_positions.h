#pragma once

#include "scene/item.h"

namespace gp {

/// The item's vertices after morphing and skinning, before its instance matrix. It follows mesh/deform.glsl.
std::vector<vec3> posedPositions(const Item& item);

}  // namespace gp
