#include "raycast/contact.h"

#include <algorithm>

#include "raycast/triangle.h"

namespace gp {
namespace {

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
  ContactSearch(const RayScene& scene, dvec3 center, double radius)
      : scene_(scene), center_(center), radius_(radius), reach_(radius) {}

  [[nodiscard]] double distanceTo(const ExactBox& box) const {
    return glm::distance(center_, glm::clamp(center_, box.min, box.max));
  }
  [[nodiscard]] double reach() const { return reach_; }

  void visit(uint32_t number) {
    const RayItem& item = scene_.item(number);
    if (!(distanceTo(item.bounds) <= reach_)) return;
    item_ = &item;
    number_ = number;
    stretch_ = greatestStretch(item.inverseAxes);
    const dvec3 local = item.inverseAxes * (center_ - item.position);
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
    const std::array<dvec3, 3> corners = item_->corners(triangle, center_);
    const dvec3 wound = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
    if (!(glm::length(wound) > 0)) return false;
    const dvec3 face = glm::normalize(wound);
    const dvec3 offset = nearestOnTriangle(dvec3(0), corners, face);
    const double distance = glm::length(offset);
    if (!(distance < reach_)) return false;
    reach_ = distance;
    // A centre that lies on the surface leaves by the front.
    const dvec3 front = item_->mirrored ? -face : face;
    const dvec3 normal = distance > kRounding * kRounding * radius_ ? (dvec3(0) - offset) / distance : front;
    deepest_ = Contact{number_, center_ + offset, normal, radius_ - distance};
    return true;
  }

  const RayScene& scene_;
  dvec3 center_;
  double radius_;
  double reach_;
  std::optional<Contact> deepest_;

  const RayItem* item_ = nullptr;
  uint32_t number_ = 0;
  double stretch_ = 1;
  double slack_ = 0;
};

}  // namespace

std::optional<Contact> deepestContact(const RayScene& scene, dvec3 center, double radius) {
  ContactSearch search(scene, center, radius);
  scene.tree().walk(search);
  return search.deepest();
}

}  // namespace gp
