#include "render/light_grid.h"

#include <algorithm>
#include <numeric>

namespace gp {
namespace {

constexpr int kDepthSlices = 24;
constexpr int kTilesAlongLongerSide = 48;

}  // namespace

void LightGrid::chooseSlices(std::span<const Lamp> lamps, const View& view) {
  if (lamps.empty()) return;
  const Box seen = view.bounds(Affine::from(view.view));
  depthPlane_ = -glm::transpose(view.view)[2];
  float end = -kInfinity;
  start_ = unit_ = kInfinity;
  for (const Lamp& lamp : lamps) {
    const float depth = glm::dot(depthPlane_, vec4(lamp.position, 1));
    start_ = std::min(start_, std::max(depth - lamp.reach, view.orthographic() ? -seen.max.z : 0));
    end = std::max(end, std::min(depth + lamp.reach, -seen.min.z));
    unit_ = std::min(unit_, kDepthSlices * lamp.reach);
  }
  // Slices are about as thick as the smallest lamp, and thicken with depth only if they must.
  const float range = std::max(end - start_, 1e-6F);
  unit_ = std::clamp(unit_, 1e-6F * range, range);
  perDoubling_ = kDepthSlices / std::log2(1 + range / unit_);
  sliceDepths_.clear();
  for (int i = 0; i <= kDepthSlices; i++)
    sliceDepths_.push_back(start_ + unit_ * (std::exp2(static_cast<float>(i) / perDoubling_) - 1));
}

int LightGrid::sliceAt(float depth) const {
  const auto after = std::upper_bound(sliceDepths_.begin() + 1, sliceDepths_.end() - 1, depth);
  return static_cast<int>(after - sliceDepths_.begin()) - 1;
}

void LightGrid::enter(vec3 center, float radius, uint32_t lamp, const View& view) {
  const mat4& projection = view.projection;
  const vec2 tilesPerClip = vec2(size_) / (2.0F * static_cast<float>(tileSide_));
  for (int slice = sliceAt(-center.z - radius); slice <= sliceAt(-center.z + radius); slice++) {
    const vec2 depths(sliceDepths_[slice], sliceDepths_[slice + 1]);
    const float gap = std::max({depths.x + center.z, -center.z - depths.y, 0.0F});
    const float across = std::sqrt(std::max(radius * radius - gap * gap, 0.0F));
    // The sphere's part within the slice lies in a box, whose corners bound it on the screen.
    const Box part{{vec2(center) - across, std::max(-depths.y, center.z - radius)},
                   {vec2(center) + across, std::min(-depths.x, center.z + radius)}};
    vec2 low(kInfinity);
    vec2 high(-kInfinity);
    for (const int corner : {0, 3, 4, 7}) {
      const vec4 clip = projection * vec4(part.corner(corner), 1);
      const vec2 tile = (vec2(clip) / std::max(clip.w, 1e-9F) + 1.0F) * tilesPerClip;
      low = glm::min(low, tile);
      high = glm::max(high, tile);
    }
    if (!(low.x <= high.x && low.y <= high.y)) continue;
    const glm::ivec2 first(glm::clamp(low, vec2(0), vec2(tiles_)));
    const glm::ivec2 end(glm::clamp(high + 1.0F, vec2(0), vec2(tiles_)));
    for (int y = first.y; y < end.y; y++) {
      for (int x = first.x; x < end.x; x++) entries_.emplace_back((slice * tiles_.y + y) * tiles_.x + x, lamp);
    }
  }
}

void LightGrid::build(gl::Device& device, std::span<const Lamp> lamps, const View& view, glm::ivec2 size) {
  {
    const Stopwatch stopwatch(device.stats.engineMs);
    size_ = size;
    tileSide_ = (std::max(size.x, size.y) / kTilesAlongLongerSide / 4 + 1) * 4;
    tiles_ = (size + tileSide_ - 1) / tileSide_;
    chooseSlices(lamps, view);
    entries_.clear();
    for (uint32_t i = 0; i < lamps.size(); i++)
      enter(vec3(view.view * vec4(lamps[i].position, 1)), lamps[i].reach, i, view);

    const auto starts = static_cast<uint32_t>(tiles_.x * tiles_.y * kDepthSlices + 1);
    table_.assign(starts + entries_.size(), 0);
    table_[0] = starts;
    for (const auto& [cell, lamp] : entries_) table_[cell]++;
    std::partial_sum(table_.begin(), table_.begin() + starts, table_.begin());
    for (const auto& [cell, lamp] : entries_) table_[--table_[cell]] = lamp;
  }
  buffer_.upload(std::as_bytes(std::span(table_)), GL_R32UI, GL_STREAM_DRAW);
  device.stats.uploadedBytes += static_cast<double>(table_.size() * sizeof(uint32_t));
}

void LightGrid::bind(const gl::Program& program) {
  program.setTexture("lightGrid", buffer_.name());
  program.set("lightGridSize", vec3(tiles_, kDepthSlices));
  program.set("lightGridDepth", (depthPlane_ - vec4(0, 0, 0, start_)) / unit_);
  program.set("lightGridScale", vec2(1.0F / static_cast<float>(tileSide_), perDoubling_));
}

}  // namespace gp
