#include "render/harmonics.h"

#include <numbers>
#include <vector>

#include "gl/texture.h"

namespace gp {

Harmonics harmonicsOf(gl::Texture& cube, int level, int side) {
  std::array<glm::dvec3, 9> sums{};
  double weights = 0;
  std::vector<vec3> texels(static_cast<size_t>(side) * side);
  gl::edit(GL_TEXTURE_CUBE_MAP, cube);
  for (int face = 0; face < 6; face++) {
    glGetTexImage(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, level, GL_RGB, GL_FLOAT, texels.data());
    const glm::mat3 axes = gl::cubeFaceAxes(face);
    for (int i = 0; i < side * side; i++) {
      const vec2 place = (vec2(glm::ivec2(i % side, i / side)) + 0.5F) * (2.0F / static_cast<float>(side)) - 1.0F;
      const vec3 towards = axes * vec3(place, 1);
      const float distance = glm::length(towards);
      const vec3 d = towards / distance;
      // In proportion to the texel's solid angle.
      const double weight = 1 / (distance * distance * distance);
      const std::array<float, 9> functions{
          1, d.y, d.z, d.x, d.x * d.y, d.y * d.z, 3 * d.z * d.z - 1, d.x * d.z, d.x * d.x - d.y * d.y};
      for (size_t k = 0; k < sums.size(); k++) sums[k] += glm::dvec3(texels[i]) * (weight * functions[k]);
      weights += weight;
    }
  }
  Harmonics harmonics{};
  for (size_t k = 0; k < sums.size(); k++)
    harmonics[k] = vec3(sums[k] * (4 * std::numbers::pi / weights)) * kHarmonicScales[k];
  return harmonics;
}

}  // namespace gp
