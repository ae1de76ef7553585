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
};

struct Double4x4 {
  std::array<double, 16> elements;
  [[nodiscard]] mat4 get() const {
    mat4 m;
    for (int i = 0; i < 16; i++) m[i / 4][i % 4] = static_cast<float>(elements[i]);
    return m;
  }
};

}  // namespace gp
