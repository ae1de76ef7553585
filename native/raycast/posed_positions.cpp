#include "raycast/posed_positions.h"

#include <span>

namespace gp {
namespace {

void applyMorphs(const GeometryData& data, std::span<const vec4> texels, std::vector<vec3>& positions) {
  for (const vec4 targetAndWeight : texels.subspan(1, static_cast<size_t>(texels[0].x))) {
    const std::vector<vec3>& shifts = data.morphTargets[static_cast<size_t>(targetAndWeight.x)].positions;
    for (size_t i = 0; i < shifts.size(); i++) positions[i] += targetAndWeight.y * shifts[i];
  }
}

void applySkin(const GeometryData& data, std::span<const vec4> jointRows, std::vector<vec3>& positions) {
  const size_t influences = data.influences();
  for (size_t vertex = 0; vertex < positions.size(); vertex++) {
    const vec4 rest(positions[vertex], 1);
    vec3 sum(0);
    for (size_t i = vertex * influences; i < (vertex + 1) * influences; i++) {
      const size_t at = size_t{3} * data.joints[i];
      if (data.weights[i] == 0 || at + 3 > jointRows.size()) continue;
      sum += data.weights[i] *
             vec3(glm::dot(jointRows[at], rest), glm::dot(jointRows[at + 1], rest), glm::dot(jointRows[at + 2], rest));
    }
    positions[vertex] = sum;
  }
}

}  // namespace

std::vector<vec3> posedPositions(const Item& item) {
  const GeometryData& data = item.primitive->geometry->data();
  std::vector<vec3> positions = data.positions;
  if (item.deformation == nullptr) return positions;
  const std::span<const vec4> texels = item.deformation->texels;
  if (!data.morphTargets.empty()) {
    applyMorphs(data, texels.subspan(static_cast<size_t>(item.instance.morphOffset)), positions);
  }
  if (data.influences() > 0) applySkin(data, texels.subspan(static_cast<size_t>(item.instance.jointOffset)), positions);
  return positions;
}

}  // namespace gp
