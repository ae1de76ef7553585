#include "bindings/call.h"
#include "core/parallel.h"
#include "raycast/contact.h"
#include "raycast/picker.h"
#include "raycast/ray_set.h"

namespace gp::bindings {
namespace {

/// A question and its answer: see src/script/api/rays/query.ts.
struct RayQuery {
  glm::dvec3 origin;
  glm::dvec3 direction;
  double near;
  double far;
  /// -1 for a miss.
  double member;
  double distance;
  glm::dvec3 position;
  glm::dvec3 normal;
  double part;
  double triangle;
  /// NaN where there is none.
  glm::dvec2 uv;

  [[nodiscard]] Ray ray() const { return {origin, direction, near, far}; }
  void answer(const SurfacePoint& point) {
    part = point.part;
    triangle = point.triangle;
    uv = point.uv.value_or(vec2(std::numeric_limits<float>::quiet_NaN()));
  }
};

RayQuery& rayQueryIn(const Value& array) {
  const std::span<RayQuery> all = array.span<RayQuery>();
  require(all.size() == 1, "a ray query has the wrong length");
  return all[0];
}

/// Holds on to its query, which would otherwise be checked anew for each ray.
struct QueriedRaySet : RaySet {
  explicit QueriedRaySet(const Value& array) : query(rayQueryIn(array)), owner(array.keep()) {}

  RayQuery& query;
  std::shared_ptr<void> owner;
};

void putInRaySet(World& world, Call& call) {
  std::vector<const Item*> items;
  if (const Handle node = call[2].handle()) {
    world.update();
    world.nodes.listItems(node, items);
  }
  world.resources.get<QueriedRaySet>(call[0].handle())->put(call[1].integer(0, 2 * Handle::kSlots), items);
  world.resources.remeasure(call[0].handle());
}

void intersectRay(World& world, Call& call) {
  const auto set = world.resources.get<QueriedRaySet>(call[0].handle());
  RayQuery& query = set->query;
  query.member = -1;
  if (const std::optional<RayHit> hit = set->scene().intersect(query.ray())) {
    query.member = set->memberOf(hit->item);
    query.distance = std::abs(hit->distance);
    query.normal = hit->backFace ? -hit->normal : hit->normal;
    query.answer(set->scene().item(hit->item).pointAt(*hit));
  }
}

template <class Vector>
void intersectRays(World& world, Call& call) {
  const auto set = world.resources.get<QueriedRaySet>(call[0].handle());
  const auto vectors = call[1].span<const Vector>();
  const std::span<float> distances = call[2].span<float>();
  require(vectors.size() == 2 * distances.size(), "there must be a distance for each ray");
  const RayScene& scene = set->scene();
  constexpr size_t kRaysPerTask = 256;
  parallelFor(distances.size(), kRaysPerTask, [&](size_t begin, size_t end) {
    for (size_t i = begin; i < end; i++) {
      // Scaled first, since the square of a very short or very long one is out of range.
      const dvec3 direction(vectors[2 * i + 1]);
      const double longest = std::max({std::abs(direction.x), std::abs(direction.y), std::abs(direction.z)});
      const std::optional<RayHit> hit = scene.intersect({vectors[2 * i], glm::normalize(direction / longest)});
      distances[i] = hit ? static_cast<float>(std::abs(hit->distance)) : kInfinity;
    }
  });
}

void collideSphere(World& world, Call& call) {
  const auto set = world.resources.get<QueriedRaySet>(call[0].handle());
  RayQuery& query = set->query;
  query.member = -1;
  if (const std::optional<Contact> contact = deepestContact(set->scene(), query.origin, query.far)) {
    query.member = set->memberOf(contact->item);
    query.distance = contact->depth;
    query.position = contact->position;
    query.normal = contact->normal;
  }
}

/// For each item, the nine coordinates of each of its triangles.
void readRaySet(World& world, Call& call) {
  const std::span<const RayItem> items = world.resources.get<QueriedRaySet>(call[0].handle())->scene().items();
  size_t total = 0;
  for (const RayItem& item : items) total += item.mesh ? item.mesh->triangleCount() : 0;
  require(total <= static_cast<size_t>(call[1].integer()), "it has too many triangles");
  auto all = Napi::Array::New(call.env());
  for (const RayItem& item : items) {
    if (!item.mesh) continue;
    std::vector<float> numbers;
    for (uint32_t triangle = 0; triangle < item.mesh->triangleCount(); triangle++) {
      std::array<dvec3, 3> corners = item.corners(triangle, dvec3(0));
      if (item.mirrored) std::swap(corners[1], corners[2]);
      for (const vec3 corner : corners) numbers.insert(numbers.end(), {corner.x, corner.y, corner.z});
    }
    all.Set(all.Length(), toTypedArray<float>(call.env(), numbers));
  }
  call.returns(all);
}

void pickNode(World& world, Call& call) {
  world.update();
  const Octree& items = world.nodes.component<Scene>(call[1].handle()).items();
  RayQuery& query = rayQueryIn(call[2]);
  const auto point =
      world.resources.get<Picker>(call[0].handle())->pick(items, query.ray(), call[3].integer(INT32_MIN));
  if (point) query.answer(*point);
  call.returns(point ? world.nodes.handleAt(point->node) : Handle{});
}

}  // namespace

WorldMethods rayMethods() {
  return {
      {"createRaySet",
       [](World& world, Call& call) { call.returns(world.resources.add(std::make_shared<QueriedRaySet>(call[0]))); }},
      {"putInRaySet", putInRaySet},
      {"intersectRay", intersectRay},
      {"intersectRays", intersectRays<vec3>},
      {"intersectExactRays", intersectRays<dvec3>},
      {"collideSphere", collideSphere},
      {"readRaySet", readRaySet},
      {"createPicker", [](World& world, Call& call) { call.returns(world.resources.add(std::make_shared<Picker>())); }},
      {"pickNode", pickNode},
  };
}

}  // namespace gp::bindings
