#include "probes/tracer.h"

namespace gp::probes {
namespace {

/// How many see-through surfaces a ray may pass.
constexpr int kMaxLayers = 64;

/// Enough to get clear of a surface, for all the rounding of numbers of this size.
double clearance(vec3 position, double distance) { return 1e-5 * (1 + maxOf(glm::abs(position)) + distance); }

vec3 onSphere(float y, float turns) {
  const float radius = std::sqrt(std::max(1 - y * y, 0.0F));
  return {radius * std::cos(2 * kPi * turns), y, radius * std::sin(2 * kPi * turns)};
}

/// A normal plus a point of the unit sphere is spread by the cosine.
vec3 scatter(vec3 normal, uint32_t& random) {
  const float y = 2 * nextRandom(random) - 1;
  return glm::normalize(normal * 1.0001F + onSphere(y, nextRandom(random)));
}

}  // namespace

float nextRandom(uint32_t& state) {
  state = state * 747796405U + 2891336453U;
  const uint32_t word = ((state >> ((state >> 28U) + 4U)) ^ state) * 277803737U;
  return static_cast<float>(((word >> 22U) ^ word) >> 8U) * 0x1p-24F;
}

vec3 spiralDirection(uint32_t index, uint32_t count) {
  constexpr double kGoldenSection = 0.6180339887498949;
  return onSphere(1 - static_cast<float>(2 * index + 1) / static_cast<float>(count),
                  static_cast<float>(glm::fract(index * kGoldenSection)));
}

std::optional<Tracer::Stop> Tracer::firstStop(Ray ray, float threshold) const {
  for (int layer = 0; layer < kMaxLayers; layer++) {
    const std::optional<RayHit> hit = scene_.rays.intersect(ray);
    if (!hit) break;
    const Stop stop{*hit, scene_.surfaceAt(*hit),
                    hit->backFace && !scene_.rays.item(hit->item).material->data().doubleSided};
    if (stop.surface.opacity > threshold && !(stop.inside && ignoresInsides_)) return stop;
    ray.near = hit->distance + clearance(ray.origin, hit->distance);
  }
  return {};
}

vec3 Tracer::radiance(Ray ray, uint32_t sample, int bounces) const {
  // All probes draw the same numbers, so their errors are alike and show as no blotches.
  uint32_t random = sample * 0x9E3779B9U;
  vec3 light(0);
  vec3 carried(1);
  for (int bounce = 0; maxOf(carried) > 0; bounce++) {
    const std::optional<Stop> stop = firstStop(ray, nextRandom(random));
    if (!stop) return light + carried * scene_.sky.towards(ray.direction);
    light += carried * stop->surface.emission;
    if (bounce == bounces) break;
    const vec3 normal = stop->hit.backFace ? -stop->hit.normal : stop->hit.normal;
    // Backing off along the ray too keeps the point on this side of a second wall, in a corner.
    const double gap = clearance(ray.origin, stop->hit.distance);
    const vec3 position = ray.origin + ray.direction * (stop->hit.distance - gap) + dvec3(normal) * gap;
    carried *= stop->surface.albedo;
    light += carried * directLight(position, normal);
    ray = {position, scatter(normal, random)};
  }
  return light;
}

vec3 Tracer::directLight(vec3 position, vec3 normal) const {
  vec3 irradiance(0);
  for (const LightSource& light : scene_.lights) {
    const Arrival arrival = light(position);
    const vec3 unshadowed = arrival.irradiance * glm::dot(normal, arrival.direction);
    if (maxOf(unshadowed) > 0)
      irradiance += unshadowed * transmittance({position, arrival.direction, 0, arrival.distance});
  }
  return irradiance / kPi;
}

float Tracer::transmittance(Ray ray) const {
  if (scene_.allCastShadows) return scene_.rays.occluded(ray) ? 0 : 1;
  float share = 1;
  for (int layer = 0; layer < kMaxLayers && share > 0; layer++) {
    const std::optional<RayHit> hit = scene_.rays.intersect(ray);
    if (!hit) return share;
    if (scene_.rays.item(hit->item).castsShadow) share *= 1 - scene_.surfaceAt(*hit).opacity;
    ray.near = hit->distance + clearance(ray.origin, hit->distance);
  }
  return 0;
}

}  // namespace gp::probes
