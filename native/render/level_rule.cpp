#include "render/level_rule.h"

namespace gp {
namespace {

/// A smaller scene would spend more on making levels than they save.
constexpr size_t kLeastSceneTriangles = 20'000;
/// Larger triangles cost little beside their pixels.
constexpr float kMostPixelsATriangle = 32;
constexpr float kErrorPixels = 1.2F;
constexpr float kDistancePixels = 2;
/// The bias of a shadow map is a texel, so this leaves no acne.
constexpr float kDistanceTexels = 0.5F;

}  // namespace

LevelMaker* LevelRule::makerFor(const Scene& scene, const View& view) {
  return view.detail.bias > 0 && scene.simplifiableTriangles() >= kLeastSceneTriangles ? view.detail.maker : nullptr;
}

std::optional<LevelRule> LevelRule::of(const Scene& scene, const View& view, glm::ivec2 pixels) {
  LevelMaker* maker = makerFor(scene, view);
  if (maker == nullptr) return {};
  return LevelRule(*maker, view.viewProjection, pixels, view.detail.bias, false);
}

std::optional<LevelRule> LevelRule::ofShadow(const Scene& scene, const mat4& viewProjection, glm::ivec2 texels) {
  if (scene.casterLevels() == nullptr) return {};
  return LevelRule(*scene.casterLevels(), viewProjection, texels, 1, true);
}

float LevelRule::pixelsPerUnit(vec3 center, vec3 extent) const {
  const vec4 point(center, 1);
  const vec3 ahead(rows_[3]);
  const float depth = glm::dot(rows_[3], point);
  const float nearest = depth - glm::dot(glm::abs(ahead), extent);
  if (!(nearest > 0)) return kInfinity;
  // Away from the middle of the picture, a step in depth shows too.
  const auto rate = [&](int axis) {
    const float onScreen = glm::clamp(glm::dot(rows_[axis], point) / depth, -1.0F, 1.0F);
    const vec3 gradient = (vec3(rows_[axis]) - onScreen * ahead) * halfSize_[axis];
    return glm::dot(gradient, gradient);
  };
  return std::sqrt(std::max(rate(0), rate(1))) / nearest;
}

std::optional<LevelRule::Allowance> LevelRule::allowanceOf(const Item& item, vec3 center) const {
  const Material& material = *item.primitive->material;
  // What is blended shows the order of its triangles, and a wireframe or a vertex hook shows each of them.
  if (item.showing.lodBias == 0 || item.isRestless || material.isSorted() || material.data().wireframe ||
      (material.hooks() != nullptr && !material.hooks()->code().sources().vertex.empty()))
    return {};
  const vec3 extent = item.bounds.extent();
  const float pixels = pixelsPerUnit(center, extent);
  // A box covers a quarter of its surface, on average.
  const float area = 2 * glm::dot(extent, vec3(extent.y, extent.z, extent.x)) * pixels * pixels;
  if (!(area < kMostPixelsATriangle * static_cast<float>(item.primitive->geometry->simplifiableTriangles()))) return {};

  const bool isSkinned = item.deformation != nullptr && item.primitive->geometry->data().influences() > 0;
  const float stretch = item.instance.matrix.stretch() * (isSkinned ? item.deformation->stretch : 1);
  const float pixel = 1 / (pixels * stretch);
  if (isShadow_) return Allowance{kInfinity, kDistanceTexels * std::min(item.showing.lodBias, 1.0F) * pixel, stretch};
  const float biased = bias_ * item.showing.lodBias * pixel;
  return Allowance{kErrorPixels * biased, kDistancePixels * biased, stretch};
}

uint32_t LevelRule::Allowance::coarsestOf(const Levels& levels) const {
  const std::span<const Level> all = levels.all();
  size_t number = all.size();
  while (number > 0 && !(all[number - 1].error <= error && all[number - 1].distance <= distance)) number--;
  return static_cast<uint32_t>(number);
}

}  // namespace gp
