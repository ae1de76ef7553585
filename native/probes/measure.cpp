#include "probes/measure.h"

#include <glm/ext/quaternion_trigonometric.hpp>

namespace gp::probes {

NearnessMap measureNearness(const Snapshot& scene, const Site& site) {
  // The back of a face hides what is a little before it too, so a wall with no thickness leaks nothing at its corners.
  constexpr float kInsideFactor = 2;
  NearnessMap map{};
  if (site.buried) {
    map.fill(packNearness(kBuried));
    return map;
  }
  const Tracer tracer(scene, false);
  for (int texel = 0; texel < static_cast<int>(map.size()); texel++) {
    if (const auto stop = tracer.firstStop({site.position, nearnessDirection(texel)})) {
      map[texel] =
          packNearness((stop->inside ? kInsideFactor : 1) / std::max(static_cast<float>(stop->hit.distance), 1e-9F));
    }
  }
  return map;
}

Harmonics measureLight(const Snapshot& scene, const Site& site, const Exposure& exposure, const std::stop_token& stop) {
  const auto [samples, bounces] = exposure.quality;
  // A buried probe counts only where all eight are buried, as at the centre of a large solid.
  const Tracer tracer(scene, site.buried);
  const quat turn = glm::angleAxis(static_cast<float>(exposure.round), spiralDirection(exposure.round % 61, 61));
  const float share = 1 / static_cast<float>(samples);
  Harmonics light;
  for (uint32_t i = 0; i < samples && !stop.stop_requested(); i++) {
    const vec3 direction = turn * spiralDirection(i, samples);
    const Ray ray{site.position, direction, exposure.near, exposure.far};
    const vec3 radiance = tracer.radiance(ray, exposure.round * samples + i, bounces) * share;
    light.mean += radiance;
    // Ramamoorthi and Hanrahan, "An Efficient Representation for Irradiance Environment Maps": 3 times 2/3.
    light.slopes += glm::outerProduct(2.0F * direction, radiance);
  }
  return light;
}

}  // namespace gp::probes
