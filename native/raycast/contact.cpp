#include "raycast/contact.h"

#include <algorithm>

namespace gp {
namespace {

using glm::dvec3;

dvec3 nearestOnSegment(dvec3 point, dvec3 from, dvec3 to) {
  const dvec3 edge = to - from;
  const double squared = glm::dot(edge, edge);
  return squared > 0 ? from + edge * std::clamp(glm::dot(point - from, edge) / squared, 0.0, 1.0) : from;
}

/// The foot of the perpendicular if that is inside, and otherwise the nearest point of an edge.
dvec3 nearestOnTriangle(dvec3 point, const std::array<dvec3, 3>& corners, dvec3 normal) {
  bool inside = true;
  dvec3 nearest = corners[0];
  for (size_t i = 0; i < 3; i++) {
    const dvec3 from = corners[i];
    const dvec3 to = corners[(i + 1) % 3];
    if (glm::dot(glm::cross(to - from, point - from), normal) > 0) continue;
    inside = false;
    const dvec3 candidate = nearestOnSegment(point, from, to);
    if (glm::distance(point, candidate) < glm::distance(point, nearest)) nearest = candidate;
  }
  return inside ? point - normal * glm::dot(point - corners[0], normal) : nearest;
}

/// No less than the most that `matrix` lengthens anything (Gershgorin), and equal to it without shear.
double greatestStretch(const glm::dmat3& matrix) {
  const glm::dmat3 gram = matrix * glm::transpose(matrix);
  double most = 0;
  for (int i = 0; i < 3; i++) most = std::max(most, glm::dot(glm::abs(gram[i]), dvec3(1)));
  return std::sqrt(most);
}

/// Embree finds triangles near the sphere in each mesh's own space; they are measured in the world. Its own point
/// query through instances is no use, as it takes any large enough scale for a uniform one.
class ContactSearch {
 public:
  ContactSearch(dvec3 center, double radius) : center_(center), radius_(radius), reach_(radius) {}

  void visit(const RayItem& item, uint32_t number) {
    if (!item.mesh || item.bounds.empty()) return;
    const dvec3 gap = center_ - glm::clamp(center_, dvec3(item.bounds.min), dvec3(item.bounds.max));
    if (glm::length(gap) > reach_ + kRounding * (glm::length(center_) + reach_)) return;
    item_ = &item;
    number_ = number;
    linear_ = glm::dmat3(item.toWorld.column(0), item.toWorld.column(1), item.toWorld.column(2));
    const glm::dmat3 inverse = glm::inverse(linear_);
    stretch_ = greatestStretch(inverse);
    const dvec3 local = inverse * (center_ - dvec3(item.toWorld.translation()));
    slack_ = kRounding * glm::length(local);
    const vec3 point(local);
    RTCPointQuery query{.x = point.x, .y = point.y, .z = point.z, .time = 0, .radius = localReach()};
    RTCPointQueryContext context;
    rtcInitPointQueryContext(&context);
    Embree::get().pointQuery(item.mesh->tree(), &query, &context, onTriangle, this);
  }

  [[nodiscard]] const std::optional<Contact>& deepest() const { return deepest_; }

 private:
  static constexpr double kRounding = 1e-6;

  static bool onTriangle(RTCPointQueryFunctionArguments* arguments) {
    auto& search = *static_cast<ContactSearch*>(arguments->userPtr);
    if (!search.measure(arguments->primID)) return false;
    arguments->query->radius = search.localReach();
    return true;
  }

  [[nodiscard]] float localReach() const {
    // Embree squares it.
    constexpr double kLongest = 1e18;
    return static_cast<float>(std::min(kLongest, reach_ * stretch_ * (1 + kRounding) + slack_));
  }

  /// True if the triangle is the nearest so far.
  bool measure(uint32_t triangle) {
    std::array<dvec3, 3> corners{};
    const std::array<uint32_t, 3> vertices = item_->mesh->vertices(triangle);
    for (size_t i = 0; i < 3; i++) {
      corners[i] = linear_ * dvec3(item_->mesh->position(vertices[i])) + dvec3(item_->toWorld.translation());
    }
    const dvec3 wound = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
    if (!(glm::length(wound) > 0)) return false;
    const dvec3 face = glm::normalize(wound);
    const dvec3 position = nearestOnTriangle(center_, corners, face);
    const double distance = glm::distance(center_, position);
    if (!(distance < reach_)) return false;
    reach_ = distance;
    // A centre that lies on the surface leaves by the front.
    const dvec3 front = item_->mirrored ? -face : face;
    const dvec3 normal = distance > kRounding * kRounding * radius_ ? (center_ - position) / distance : front;
    deepest_ = Contact{number_, position, normal, radius_ - distance};
    return true;
  }

  dvec3 center_;
  double radius_;
  double reach_;
  std::optional<Contact> deepest_;

  const RayItem* item_ = nullptr;
  uint32_t number_ = 0;
  glm::dmat3 linear_{1};
  double stretch_ = 1;
  double slack_ = 0;
};

}  // namespace

std::optional<Contact> deepestContact(const RayScene& scene, dvec3 center, double radius) {
  ContactSearch search(center, radius);
  const std::span<const RayItem> items = scene.items();
  for (uint32_t number = 0; number < items.size(); number++) search.visit(items[number], number);
  return search.deepest();
}

}  // namespace gp
