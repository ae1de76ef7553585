#pragma once

#include "image/hdr.h"
#include "probes/atlas.h"
#include "probes/job.h"
#include "probes/tracer.h"

namespace gp::probes {

/// A lightmap in the making. Threads may trace different texels at once.
class Lightmap : public Resource {
 public:
  Lightmap(std::shared_ptr<const ModelSurface> surface, std::span<const vec2> layout, glm::ivec2 size,
           const std::stop_token& stop);

  [[nodiscard]] size_t texelCount() const { return atlas_.texels.size(); }
  /// Blends in the light that reaches a texel, at the share `rate`. The scene must count from the surface's origin.
  void trace(const Snapshot& scene, uint32_t texel, Quality quality, float rate);
  /// Smooths what has been traced, and closes the seams. Twice is as once.
  void filter();
  [[nodiscard]] HdrBitmap bitmap() const;
  [[nodiscard]] size_t byteSize() const override;

 private:
  /// The eight ways to a texel's neighbours. Way `i` is opposite to way `i + 4`.
  static glm::ivec2 way(int i);

  /// What a texel has found along its surface, as far as filtering spreads its light.
  struct Footing {
    /// Where to gather light: the darkest counts, since a leak shows more than a shadow does.
    std::vector<vec3> places;
    /// A bit for each way that is free.
    uint8_t open = 0;
  };
  struct State {
    vec3 light{0};
    uint16_t rounds = 0;
    uint8_t open = 0;
  };

  [[nodiscard]] Footing footingOf(const Snapshot& scene, uint32_t texel) const;
  [[nodiscard]] vec3 normalOf(uint32_t texel) const;
  [[nodiscard]] bool isOnChart(const Snapshot& scene, const Ray& down, uint32_t chart) const;
  /// `kNone` unless light may be blended with it.
  [[nodiscard]] uint32_t neighbourOf(uint32_t texel, int i) const;
  void smooth();
  void closeSeams();

  std::shared_ptr<const ModelSurface> surface_;
  Atlas atlas_;
  std::vector<State> states_;
  std::vector<vec3> shown_;
};

/// Makes a whole lightmap.
class LightmapBake : public Job {
 public:
  LightmapBake(std::shared_ptr<const SceneCopy> scene, std::shared_ptr<const ModelSurface> surface,
               std::vector<vec2> layout, glm::ivec2 size, Quality quality);

  [[nodiscard]] double progress() const override { return crew_.progress(); }
  /// Only once it is done.
  HdrBitmap take();

 private:
  /// Held here, since it must be destroyed on the GL thread.
  std::shared_ptr<const SceneCopy> scene_;
  HdrBitmap bitmap_;
  Crew crew_;
};

}  // namespace gp::probes
