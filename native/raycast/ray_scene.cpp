#include "raycast/ray_scene.h"

namespace gp {
namespace {

/// Embree takes no coordinate beyond about 1.8e18.
bool withinReach(vec3 v) {
  constexpr float kLimit = 1e18F;
  return std::abs(v.x) < kLimit && std::abs(v.y) < kLimit && std::abs(v.z) < kLimit;
}

/// Rays are taken into a mesh's space by the inverse matrix, which a flattened or sheared-flat item lacks.
bool invertsWell(const Affine& matrix) {
  const vec3 lengths(glm::length(matrix.column(0)), glm::length(matrix.column(1)), glm::length(matrix.column(2)));
  constexpr float kExtremeScale = 1e6F;
  constexpr float kLeastSquareness = 1e-3F;
  return maxOf(lengths) < kExtremeScale && maxOf(1.0F / lengths) < kExtremeScale &&
         std::abs(matrix.determinant()) > kLeastSquareness * lengths.x * lengths.y * lengths.z;
}

RayItem snapshotOf(const Item& item) {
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
  kept.mesh = RayMesh::of(item, instanced ? Affine{} : matrix);
  if (instanced) kept.toWorld = matrix;
  kept.bounds = kept.mesh->bounds().transformed(kept.toWorld);
  return kept;
}

bool convert(const Ray& ray, RTCRay& out) {
  out = {.org_x = ray.origin.x,
         .org_y = ray.origin.y,
         .org_z = ray.origin.z,
         .tnear = ray.near,
         .dir_x = ray.direction.x,
         .dir_y = ray.direction.y,
         .dir_z = ray.direction.z,
         .tfar = ray.far,
         .mask = UINT32_MAX};
  return withinReach(ray.origin) && withinReach(ray.direction) && ray.direction != vec3(0) && ray.near >= 0 &&
         ray.near <= ray.far;
}

}  // namespace

vec3 RayItem::frontNormal(vec3 meshNormal) const {
  const glm::dvec3 x(toWorld.column(0));
  const glm::dvec3 y(toWorld.column(1));
  const glm::dvec3 z(toWorld.column(2));
  const glm::dvec3 n(meshNormal);
  const glm::dvec3 wound = glm::cross(y, z) * n.x + glm::cross(z, x) * n.y + glm::cross(x, y) * n.z;
  const double length = glm::length(wound);
  return length > 0 ? vec3(wound * ((mirrored ? -1 : 1) / length)) : vec3(0);
}

SurfacePoint RayItem::pointAt(const RayHit& hit) const {
  SurfacePoint point{.node = node, .part = part, .triangle = hit.triangle};
  const std::vector<vec2>& uvs = geometry->data().uv0;
  if (uvs.empty()) return point;
  const auto [a, b, c] = mesh->vertices(hit.triangle);
  point.uv = uvs[a] + hit.barycentrics.x * (uvs[b] - uvs[a]) + hit.barycentrics.y * (uvs[c] - uvs[a]);
  return point;
}

RayScene::RayScene() : embree_(Embree::get()), tree_(embree_.makeScene(RTC_BUILD_QUALITY_MEDIUM)) {}

RayScene::RayScene(std::span<const Item* const> items) : RayScene() {
  for (const Item* item : items) add(*item);
  commit();
}

uint32_t RayScene::add(const Item& item) {
  if (free_.empty()) {
    free_.push_back(static_cast<uint32_t>(items_.size()));
    items_.emplace_back();
  }
  const uint32_t number = free_.back();
  replace(number, item);
  free_.pop_back();
  return number;
}

void RayScene::replace(uint32_t number, const Item& item) { store(number, snapshotOf(item)); }

void RayScene::remove(uint32_t number) {
  store(number, {});
  free_.push_back(number);
}

void RayScene::store(uint32_t number, RayItem item) {
  RayItem& stored = items_[number];
  if (stored.mesh != item.mesh || stored.toWorld != item.toWorld) {
    const Embree::Geometry instance = item.mesh ? embree_.makeGeometry(RTC_GEOMETRY_TYPE_INSTANCE) : nullptr;
    committed_ = false;
    if (stored.mesh) embree_.detachGeometry(tree_.get(), number);
    if (instance) {
      embree_.setGeometryInstancedScene(instance.get(), item.mesh->tree());
      embree_.setGeometryTransform(instance.get(), 0, RTC_FORMAT_FLOAT3X4_ROW_MAJOR, item.toWorld.rows.data());
      embree_.commitGeometry(instance.get());
      embree_.attachGeometryById(tree_.get(), instance.get(), number);
    }
  }
  stored = std::move(item);
}

void RayScene::commit() {
  if (committed_) return;
  embree_.commit(tree_.get());
  committed_ = true;
}

bool RayScene::trace(const Ray& ray, RTCRayHit& query) const {
  require(committed_, "the ray scene has changed since it was committed");
  if (!convert(ray, query.ray)) return false;
  query.hit.geomID = query.hit.instID[0] = RTC_INVALID_GEOMETRY_ID;
  embree_.intersect(tree_.get(), query);
  return query.hit.geomID != RTC_INVALID_GEOMETRY_ID;
}

std::optional<RayHit> RayScene::intersect(const Ray& ray) const {
  RTCRayHit query;
  if (!trace(ray, query)) return std::nullopt;
  const RTCHit& hit = query.hit;
  vec3 normal = items_[hit.instID[0]].frontNormal({hit.Ng_x, hit.Ng_y, hit.Ng_z});
  if (normal == vec3(0)) normal = -glm::normalize(ray.direction);
  return RayHit{.item = hit.instID[0],
                .triangle = hit.primID,
                .barycentrics = {hit.u, hit.v},
                .distance = query.ray.tfar,
                .normal = normal,
                .backFace = glm::dot(normal, ray.direction) > 0};
}

float RayScene::distance(const Ray& ray) const {
  RTCRayHit query;
  return trace(ray, query) ? query.ray.tfar : kInfinity;
}

bool RayScene::occluded(const Ray& ray) const {
  require(committed_, "the ray scene has changed since it was committed");
  RTCRay query;
  if (!convert(ray, query)) return false;
  embree_.occlude(tree_.get(), query);
  return query.tfar < 0;
}

}  // namespace gp
