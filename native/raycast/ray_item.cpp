#include "raycast/ray_item.h"

namespace gp {
namespace {

/// Rays are taken into a mesh's space by the inverse matrix, which a flattened or sheared-flat item lacks.
bool invertsWell(const Affine& matrix) {
  const vec3 lengths(glm::length(matrix.column(0)), glm::length(matrix.column(1)), glm::length(matrix.column(2)));
  constexpr float kExtremeScale = 1e6F;
  constexpr float kLeastSquareness = 1e-3F;
  return maxOf(lengths) < kExtremeScale && maxOf(1.0F / lengths) < kExtremeScale &&
         std::abs(matrix.determinant()) > kLeastSquareness * lengths.x * lengths.y * lengths.z;
}

/// For an item that reaches so far from its own origin.
double toleranceAt(double reach) {
  // What floats leave between nodes that stand a few hundred metres out in their model.
  constexpr double kPlacing = 2e-5;
  constexpr double kVertexRounding = 2.5e-7;
  return std::clamp(kPlacing, kVertexRounding * reach, RayMesh::kRimShare * reach);
}

}  // namespace

RayItem RayItem::of(const Item& item, dvec3 origin) {
  RayItem kept{.instance = item.instance,
               .geometry = item.primitive->geometry,
               .material = item.primitive->material,
               .node = item.node,
               .part = item.part,
               .mirrored = item.mirrored,
               .castsShadow = item.castsShadow};
  const GeometryData& data = kept.geometry->data();
  const Affine& matrix = item.instance.matrix;
  if (data.mode != GL_TRIANGLES || data.elementCount() < 3) return kept;
  for (int i = 0; i < 4; i++) {
    if (!withinReach(matrix.column(i))) return kept;
  }
  const bool instanced = invertsWell(matrix);
  kept.mesh = RayMesh::of(item, instanced ? Affine{} : withTranslation(matrix, vec3(0)));
  if (instanced) kept.axes = axesOf(matrix);
  kept.inverseAxes = glm::inverse(kept.axes);
  kept.position = item.world().position() - origin;
  const ExactBox own = ExactBox::around(kept.mesh->bounds(), kept.axes, dvec3(0));
  if (own.empty() || !withinReach(own.min) || !withinReach(own.max)) return kept;
  kept.bounds = {own.min + kept.position, own.max + kept.position};
  kept.tolerance = toleranceAt(maxOf(glm::max(-own.min, own.max)));
  return kept;
}

std::array<dvec3, 3> RayItem::corners(uint32_t triangle, dvec3 from) const {
  const auto corner = [&](uint32_t vertex) { return axes * dvec3(mesh->position(vertex)) + (position - from); };
  const auto [a, b, c] = mesh->vertices(triangle);
  return {corner(a), corner(b), corner(c)};
}

SurfacePoint RayItem::pointAt(const RayHit& hit) const {
  SurfacePoint point{.node = node, .part = part, .triangle = hit.triangle};
  const std::vector<vec2>& uvs = geometry->data().uv0;
  if (uvs.empty()) return point;
  const auto [a, b, c] = mesh->vertices(hit.triangle);
  point.uv = uvs[a] + hit.barycentrics.x * (uvs[b] - uvs[a]) + hit.barycentrics.y * (uvs[c] - uvs[a]);
  return point;
}

}  // namespace gp
