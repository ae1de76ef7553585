#include "raycast/hit_search.h"

#include <tuple>

#include "raycast/triangle.h"

namespace gp {
namespace {

/// Hits within so many tolerances of each other along a ray are at one place.
constexpr double kSamePlace = 32;

}  // namespace

// NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): clearing the candidates would take as long as a ray.
HitSearch::HitSearch(const Ray& ray, Sides sides) : ray_(ray), sides_(sides), reach_(ray.far) {
  if (!(withinReach(ray.origin) && withinReach(ray.direction) && ray.near >= 0 && ray.near <= ray.far)) reach_ = -1;
}

void HitSearch::visit(const RayItem& item, uint32_t number) {
  if (reach_ < 0 || item.bounds.empty()) return;
  const RayMesh& mesh = *item.mesh;
  const dvec3 origin = item.inverseAxes * (ray_.origin - item.position);
  const dvec3 direction = item.inverseAxes * ray_.direction;
  const double entry = ExactBox{mesh.bounds().min, mesh.bounds().max}.entry(origin, 1.0 / direction, ray_.near, reach_);
  if (entry == kInfinity) return;
  item_ = &item;
  number_ = number;

  // Floats are as good as the mesh's own once the ray starts beside it.
  const double stretch = glm::length(direction);
  const double perStep = 1 / stretch;
  const double start = entry - mesh.rim() * perStep;
  const vec3 from(origin + direction * start);
  const vec3 along(direction * perStep);
  if (!withinReach(from)) return;
  for (float passed = 0;;) {
    RTCRayHit query;
    query.ray = {.org_x = from.x,
                 .org_y = from.y,
                 .org_z = from.z,
                 .tnear = passed,
                 .dir_x = along.x,
                 .dir_y = along.y,
                 .dir_z = along.z,
                 .tfar = static_cast<float>((reach_ - start) * stretch) + mesh.rim(),
                 .mask = UINT32_MAX};
    query.hit.geomID = query.hit.instID[0] = RTC_INVALID_GEOMETRY_ID;
    if (!(passed <= query.ray.tfar)) return;
    Embree::get().intersect(mesh.tree(), query);
    const RTCHit& hit = query.hit;
    if (hit.geomID == RTC_INVALID_GEOMETRY_ID) return;

    std::optional<Candidate> found;
    const double distance = start + query.ray.tfar * perStep;
    if (mesh.isWidened(hit.primID)) {
      found = measure(hit.primID);
    } else if (distance >= ray_.near && distance <= ray_.far) {
      const double side = glm::determinant(item.axes) < 0 ? -1 : 1;
      found = candidate(hit.primID, {hit.u, hit.v}, distance,
                        side * dvec3(hit.Ng_x, hit.Ng_y, hit.Ng_z) * item.inverseAxes, kInfinity);
    }
    if (found && found->counts && found->margin > item.tolerance) return keep(*found);
    measureAround(from + along * query.ray.tfar, 4 * mesh.rim());
    passed = std::nextafter(query.ray.tfar + mesh.rim(), kInfinity);
  }
}

void HitSearch::measureAround(vec3 point, float radius) {
  RTCPointQuery query{.x = point.x, .y = point.y, .z = point.z, .time = 0, .radius = radius};
  RTCPointQueryContext context;
  rtcInitPointQueryContext(&context);
  const auto onTriangle = [](RTCPointQueryFunctionArguments* arguments) {
    auto& search = *static_cast<HitSearch*>(arguments->userPtr);
    if (const std::optional<Candidate> found = search.measure(arguments->primID)) search.keep(*found);
    return false;
  };
  Embree::get().pointQuery(item_->mesh->tree(), &query, &context, onTriangle, this);
}

std::optional<HitSearch::Candidate> HitSearch::measure(uint32_t triangle) const {
  const std::array<dvec3, 3> corners = item_->corners(triangle, ray_.origin);
  const dvec3 first = corners[1] - corners[0];
  const dvec3 second = corners[2] - corners[0];
  const dvec3 wound = glm::cross(first, second);
  const double area = glm::length(wound);
  const dvec3 normal = wound / area;
  const double facing = glm::dot(normal, ray_.direction);
  // A face that only rounding has turned towards the ray.
  constexpr double kEdgeOn = 1e-6;
  if (!(std::abs(facing) > kEdgeOn)) return std::nullopt;
  const double distance = glm::dot(normal, corners[0]) / facing;

  // A ray that starts or ends on a surface hits it, to whichever side its vertices were rounded.
  const dvec3 vertex(item_->mesh->position(item_->mesh->vertices(triangle)[0]));
  const double rounding = 1.2e-7 * glm::dot(glm::abs(normal * item_->axes), glm::abs(vertex));
  const double slack = std::min(rounding / std::abs(facing), item_->tolerance);
  if (distance < (ray_.near > 0 ? ray_.near : -slack) || distance > ray_.far + slack) return std::nullopt;

  const dvec3 point = ray_.direction * distance;
  const double u = glm::dot(glm::cross(point - corners[0], second), normal);
  const double v = glm::dot(glm::cross(first, point - corners[0]), normal);
  const double margin =
      std::min({u / glm::length(second), v / glm::length(first), (area - u - v) / glm::distance(first, second)});
  if (!(margin >= -item_->tolerance)) return std::nullopt;
  if (margin < 0 && glm::distance(point, nearestOnTriangle(point, corners, normal)) > item_->tolerance) {
    return std::nullopt;
  }
  const vec2 weights(std::max(u / area, 0.0), std::max(v / area, 0.0));
  return candidate(triangle, weights / std::max(weights.x + weights.y, 1.0F), std::clamp(distance, ray_.near, ray_.far),
                   wound, margin);
}

HitSearch::Candidate HitSearch::candidate(uint32_t triangle, vec2 barycentrics, double distance, dvec3 wound,
                                          double margin) const {
  const double length = glm::length(wound);
  const dvec3 normal = length > 0 ? wound * ((item_->mirrored ? -1 : 1) / length) : -ray_.direction;
  const bool backFace = glm::dot(normal, ray_.direction) > 0;
  return {{number_, triangle, barycentrics, distance, normal, backFace},
          item_->tolerance,
          margin,
          !backFace || sides_ == Sides::Both || item_->material->data().doubleSided};
}

void HitSearch::keep(const Candidate& found) {
  const auto isSame = [&](const Candidate& other) {
    return other.hit.item == found.hit.item && other.hit.triangle == found.hit.triangle;
  };
  if (found.hit.distance > reach_ || std::ranges::any_of(candidates(), isSame)) return;
  if (found.counts) reach_ = std::min(reach_, found.hit.distance + kSamePlace * found.tolerance);
  if (count_ < candidates_.size()) {
    candidates_[count_++] = found;
    return;
  }
  const auto needlessness = [](const Candidate& one) { return std::pair(!one.counts, one.hit.distance); };
  Candidate& least = *std::ranges::max_element(candidates_, {}, needlessness);
  if (needlessness(found) < needlessness(least)) least = found;
}

double HitSearch::facingOf(const Candidate& one) const {
  return std::abs(glm::dot(dvec3(one.hit.normal), ray_.direction));
}

bool HitSearch::isInJoin(const Candidate& one) const {
  constexpr float kOpposite = -0.9999F;
  const double facing = facingOf(one);
  return one.margin <= kSamePlace * one.tolerance && std::ranges::any_of(candidates(), [&](const Candidate& other) {
           return glm::dot(one.hit.normal, other.hit.normal) < kOpposite &&
                  std::abs(one.hit.distance - other.hit.distance) * facing <= one.tolerance + other.tolerance;
         });
}

std::optional<RayHit> HitSearch::first() const {
  const auto rank = [this](const Candidate& one) {
    return std::tuple(isInJoin(one), one.margin < 0, static_cast<float>(one.hit.distance), ~one.hit.item,
                      one.hit.distance, one.hit.triangle);
  };
  const Candidate* best = nullptr;
  for (const Candidate& one : candidates()) {
    if (one.counts && one.hit.distance <= reach_ && (best == nullptr || rank(one) < rank(*best))) best = &one;
  }
  if (best == nullptr) return std::nullopt;
  // A ray that runs nearly along a join may graze one side of it alone, having just passed the edge of the top.
  constexpr double kSquarer = 1.01;
  for (const Candidate& one : candidates()) {
    if (best->margin > kSamePlace * best->tolerance) break;
    const bool isOnEdge = one.counts && one.margin <= one.tolerance && one.hit.distance <= reach_;
    const bool isBeside = std::abs(one.hit.distance - best->hit.distance) * facingOf(*best) <= one.tolerance;
    if (isOnEdge && isBeside && facingOf(one) > kSquarer * facingOf(*best) && !isInJoin(one)) best = &one;
  }
  return best->hit;
}

}  // namespace gp
