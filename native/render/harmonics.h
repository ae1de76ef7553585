#pragma once

#include <array>

#include "core/math.h"
#include "gl/object.h"

namespace gp {

/// Radiance by direction, in the real spherical harmonics of the first three bands. Their functions are kHarmonicScales
/// times 1, y, z, x, xy, yz, 3z² − 1, xz and x² − y².
using Harmonics = std::array<vec3, 9>;

constexpr std::array<float, 9> kHarmonicScales{0.282095F, 0.488603F, 0.488603F, 0.488603F, 1.092548F,
                                               1.092548F, 0.315392F, 1.092548F, 0.546274F};

/// Of one level of a cube, whose faces there are `side` texels wide.
Harmonics harmonicsOf(gl::Texture& cube, int level, int side);

}  // namespace gp
