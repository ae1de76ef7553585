#include "resources/shapes.h"

#include <numbers>

namespace gp::shapes {
namespace {

/// A unit square around `center`, with its picture upright as seen from outside.
void addSquare(GeometryData& data, vec3 center, vec3 right, vec3 up) {
  const auto first = static_cast<uint32_t>(data.positions.size());
  for (const vec2 uv : {vec2(0, 0), vec2(1, 0), vec2(0, 1), vec2(1, 1)}) {
    data.positions.push_back(center + right * (uv.x - 0.5F) + up * (0.5F - uv.y));
    data.normals.push_back(glm::cross(right, up));
    data.uv0.push_back(uv);
  }
  for (const uint32_t corner : {0, 2, 1, 2, 3, 1}) data.indices.push_back(first + corner);
}

constexpr vec3 kX(1, 0, 0);
constexpr vec3 kY(0, 1, 0);
constexpr vec3 kZ(0, 0, 1);

}  // namespace

GeometryData box() {
  GeometryData data;
  const std::array<std::pair<vec3, vec3>, 6> faces{{{-kZ, kY}, {kZ, kY}, {kX, -kZ}, {kX, kZ}, {kX, kY}, {-kX, kY}}};
  for (const auto& [right, up] : faces) addSquare(data, glm::cross(right, up) * 0.5F, right, up);
  return data;
}

GeometryData plane() {
  GeometryData data;
  addSquare(data, vec3(0), kX, kY);
  return data;
}

GeometryData sphere(uint32_t widthSegments, uint32_t heightSegments) {
  GeometryData data;
  for (uint32_t row = 0; row <= heightSegments; row++) {
    const double v = static_cast<double>(row) / heightSegments;
    const bool pole = row == 0 || row == heightSegments;
    const double ring = pole ? 0 : std::sin(v * std::numbers::pi);
    // A pole's vertex serves one triangle, and takes the middle of that triangle's span of the texture.
    const double shift = !pole ? 0 : row == 0 ? 0.5 : -0.5;
    for (uint32_t column = 0; column <= widthSegments; column++) {
      // The last column repeats the first one's position exactly, so that no ray slips through the seam.
      const double angle = 2 * std::numbers::pi * (column % widthSegments) / widthSegments;
      data.positions.emplace_back(std::sin(angle) * ring, std::cos(v * std::numbers::pi), std::cos(angle) * ring);
      data.uv0.emplace_back((column + shift) / widthSegments, v);
    }
  }
  data.normals = data.positions;
  for (uint32_t row = 0; row < heightSegments; row++) {
    for (uint32_t column = 0; column < widthSegments; column++) {
      const uint32_t above = row * (widthSegments + 1) + column;
      const uint32_t below = above + widthSegments + 1;
      if (row > 0) data.indices.insert(data.indices.end(), {above + 1, above, below + 1});
      if (row + 1 < heightSegments) data.indices.insert(data.indices.end(), {above, below, below + 1});
    }
  }
  return data;
}

}  // namespace gp::shapes
