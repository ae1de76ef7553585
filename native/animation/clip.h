#pragma once

#include <vector>

#include "animation/pose.h"
#include "core/handles.h"

namespace gp {

enum class Interpolation { Step, Linear, CubicSpline };

struct Track {
  uint32_t node = 0;
  Channel channel = Channel::Translation;
  Interpolation interpolation = Interpolation::Linear;
  std::vector<float> times;
  /// For a cubic spline, each key is an in-tangent, a value and an out-tangent.
  std::vector<float> values;

  /// The numbers in one value.
  [[nodiscard]] size_t width() const {
    return values.size() / (times.size() * (interpolation == Interpolation::CubicSpline ? 3 : 1));
  }
  /// Writes `width()` numbers. Before the first key and after the last, their values hold.
  void sample(float time, std::span<float> out) const;
};

/// Tracks that are bound to the nodes of one model.
class Clip : public Resource {
 public:
  explicit Clip(std::vector<Track> tracks);

  [[nodiscard]] const std::vector<Track>& tracks() const { return tracks_; }
  [[nodiscard]] size_t byteSize() const override;
  /// Overwrites what the clip animates, and leaves the rest of the pose.
  void apply(float time, Pose& pose) const;

 private:
  std::vector<Track> tracks_;
  size_t widest_ = 0;
};

}  // namespace gp
