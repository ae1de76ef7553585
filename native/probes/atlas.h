#pragma once

#include <stop_token>

#include "probes/model_surface.h"

namespace gp::probes {

/// Which point of a surface each texel of its lightmap stands for.
struct Atlas {
  static constexpr int kMaxSide = 4096;
  static constexpr uint32_t kNone = UINT32_MAX;

  /// One that filtering may read. Beside a chart, it stands for the nearest point of the chart.
  struct Texel {
    uint32_t pixel;
    uint32_t triangle;
    /// Of the triangle's second and third corners.
    vec2 weights;
  };

  /// An edge along which the surface goes on smoothly, and the layout does not. Each side has its two ends, in texels.
  struct Seam {
    std::array<vec2, 2> one;
    std::array<vec2, 2> other;
  };

  /// Once `stop` is requested the result means nothing.
  Atlas(const ModelSurface& surface, std::span<const vec2> layout, glm::ivec2 sides, const std::stop_token& stop);

  /// `kNone` off the map.
  [[nodiscard]] uint32_t texelAt(glm::ivec2 place) const {
    const bool isOn = place.x >= 0 && place.y >= 0 && place.x < size.x && place.y < size.y;
    return isOn ? owners[static_cast<size_t>(place.y) * size.x + place.x] : kNone;
  }
  [[nodiscard]] glm::ivec2 placeOf(uint32_t texel) const {
    const auto pixel = static_cast<int>(texels[texel].pixel);
    return {pixel % size.x, pixel / size.x};
  }

  glm::ivec2 size;
  /// The layout, in texels whose middles are whole numbers.
  std::vector<vec2> corners;
  std::vector<Texel> texels;
  /// For each pixel, the texel whose light it shows: its own, or else the nearest.
  std::vector<uint32_t> owners;
  /// For each triangle, a number that it shares with those that it is joined to in the layout.
  std::vector<uint32_t> charts;
  std::vector<Seam> seams;

 private:
  void findTexels(const ModelSurface& surface, const std::stop_token& stop);
  void spreadOwners();
  void findChartsAndSeams(const ModelSurface& surface);
};

/// Whether a layout gives triangles places of their own, within the map. It passes over those that have none.
bool isFitForLightmap(std::span<const vec2> layout);

}  // namespace gp::probes
