#pragma once

#include <array>
#include <memory>

#include "core/math.h"

namespace gp {

/// Parameters in a Float64Array that TypeScript writes and the engine reads. `Layout` holds doubles only.
template <class Layout>
using Block = std::shared_ptr<const Layout>;

struct Double3 {
  double x, y, z;
  [[nodiscard]] vec3 get() const { return {x, y, z}; }
  [[nodiscard]] glm::dvec3 exact() const { return {x, y, z}; }
};

struct Double4x4 {
  std::array<double, 16> elements;
  [[nodiscard]] glm::dmat4 get() const { return std::bit_cast<glm::dmat4>(elements); }
};

}  // namespace gp
