#include "render/cascades.h"

#include <algorithm>

namespace gp {
namespace {

/// Cascades end at these depths and no others, so that they keep their sizes whatever comes into view.
constexpr float kFirstEnd = 8;
constexpr float kEndRatio = 4;
/// The share of its end at which a cascade starts to give way to the next. Also in lighting/directional.glsl.
constexpr float kBlendStart = 0.85F;

float widthOf(const ShadowBox& box) { return std::max(box.sides.x, box.sides.y); }

float endFrom(float depth) {
  const float steps = std::ceil(std::log(std::max(depth / kFirstEnd, 1.0F)) / std::log(kEndRatio));
  return kFirstEnd * std::pow(kEndRatio, steps);
}

}  // namespace

ShadowBox CascadePlanner::snapped(dvec3 center, dvec3 steps, vec3 sides) const {
  ShadowBox box = pattern;
  box.sides = sides;
  box.center = anchor + glm::inverse(axesOf(pattern.axes)) * (glm::round(center / steps) * steps);
  return box;
}

ShadowBox CascadePlanner::fixed(dvec3 position, const Box& volume) const {
  constexpr float kDepthSteps = 64;
  const vec3 sides = volume.max - volume.min;
  const dmat3 toLight = axesOf(pattern.axes);
  const dvec3 steps = dvec3(sides) / dvec3(pattern.texels, kDepthSteps);
  ShadowBox box = snapped(toLight * (position - anchor), steps, sides + vec3(0, 0, steps.z));
  box.center += glm::inverse(toLight) * dvec3(volume.center());
  return box;
}

ShadowBox CascadePlanner::steadied(dvec3 origin, Box wanted, bool isCascade) const {
  if (wanted.empty()) wanted = {vec3(-1), vec3(1)};
  // A penumbra needs the true depth of its caster, and casters to the side.
  if (const vec3 span = wanted.max - wanted.min; isSoft) {
    wanted = {wanted.min - 0.05F * span, wanted.max + vec3(0.05F, 0.05F, 1) * maxOf(span)};
  }
  constexpr float kSizesPerDoubling = 4;
  constexpr float kPositionsPerSide = 16;
  const vec3 span = wanted.max - wanted.min;
  const vec3 needed = glm::max(span, 0.1F * maxOf(span) + 1e-4F) * (kPositionsPerSide / (kPositionsPerSide - 2));
  vec3 sides = glm::exp2(glm::ceil(glm::log2(needed) * kSizesPerDoubling) / kSizesPerDoubling);
  const glm::dvec2 texels(pattern.texels);
  const glm::dvec2 shares = glm::floor(texels / double{kPositionsPerSide}) / texels;
  dvec3 steps = dvec3(sides) * dvec3(shares.x > 0 ? shares.x : 1 / kPositionsPerSide,
                                     shares.y > 0 ? shares.y : 1 / kPositionsPerSide, 1 / kPositionsPerSide);
  // A move in depth changes every texel, so a map that follows the camera makes few.
  if (isCascade) steps.z = std::exchange(sides.z, 2 * sides.z);
  return snapped(axesOf(pattern.axes) * (origin - anchor) + dvec3(wanted.center()), steps, sides);
}

// The least sphere around the slice, which has the same size whichever way the camera turns.
ShadowBox CascadePlanner::aroundSlice(const View& camera, float start, float end) const {
  const mat4& projection = camera.projection;
  const float slope = glm::length((1.0F + glm::abs(vec2(projection[2]))) / vec2(projection[0][0], projection[1][1]));
  const float middle = std::min(end, (start + end) * (1 + slope * slope) / 2);
  const float radius = std::hypot(end - middle, end * slope);
  const vec3 center = pattern.axes.point(vec3(camera.world[3]) + camera.forward() * middle);
  return steadied(camera.origin, {center - radius, center + radius}, true);
}

std::vector<Cascade> CascadePlanner::fitted(const View& camera, const Receivers& visible) const {
  const Box depths = camera.bounds(Affine::from(camera.view));
  const float near = std::isfinite(depths.max.z) ? -depths.max.z : 0;
  const bool isCutShort = distance < -depths.min.z;
  if (distance <= near) return {{steadied(camera.origin, {}, false)}};
  const Box seen =
      (isCutShort ? camera.between(std::max(near, camera.orthographic() ? near : 1e-4F * distance), distance) : camera)
          .bounds(pattern.axes);
  Box receivers = visible(pattern.axes);
  Box both{glm::max(receivers.min, seen.min), glm::min(receivers.max, seen.max)};
  if (isFoggy && !both.empty()) {
    for (Box* box : {&both, &receivers}) box->add(pattern.axes.point(camera.world[3]));
  }
  const ShadowBox single = steadied(camera.origin, both, false);
  // One more map must gain this much to be worth drawing.
  constexpr float kGain = 1.5F;
  const auto gains = [&](float start, float end, const ShadowBox& over) {
    return kGain * widthOf(aroundSlice(camera, kBlendStart * start, end)) < widthOf(over);
  };
  if (mostCascades == 1 || camera.orthographic() || !gains(0, kFirstEnd, single)) return {{single}};

  const Box inView = visible(Affine::from(camera.view));
  const float nearest = std::max(isFoggy ? 0 : -inView.max.z, near);
  const float farthest = std::min({endFrom(-inView.min.z), -depths.min.z, distance});
  ShadowBox last = aroundSlice(camera, 0, farthest);
  if (const ShadowBox all = steadied(camera.origin, receivers, true); widthOf(all) < widthOf(last)) last = all;
  std::vector<float> ends;
  for (float end = endFrom(nearest / kBlendStart); end < farthest && gains(0, end, last); end *= kEndRatio) {
    ends.push_back(end);
  }
  if (ends.empty() || !gains(0, ends[0], single)) return {{single}};

  const size_t count = std::min<size_t>(ends.size(), mostCascades - 1);
  std::vector<Cascade> cascades;
  for (size_t i = 0; i < count; i++) {
    // With too few, each spans several steps.
    const float end = ends[((2 * i + 1) * ends.size() - count) / (2 * count)];
    cascades.push_back({aroundSlice(camera, i == 0 ? 0 : kBlendStart * cascades.back().end, end), end});
  }
  cascades.push_back({last});
  return cascades;
}

}  // namespace gp
