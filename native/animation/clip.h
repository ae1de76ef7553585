#pragma once

#include <vector>

#include "animation/pose.h"
#include "core/handles.h"

namespace gp {

enum class Interpolation { Step, Linear, CubicSpline };

struct Track {
  Property property;
  Interpolation interpolation = Interpolation::Linear;
  std::vector<float> times;
  /// For a cubic spline, each key is an in-tangent, a value and an out-tangent.
  std::vector<float> values;

  /// The numbers in one value.
  [[nodiscard]] size_t width() const {
    return values.size() / (times.size() * (interpolation == Interpolation::CubicSpline ? 3 : 1));
  }
  /// Writes `width()` numbers. Before the first key and after the last, their values hold.
  /// A rotation has unit length.
  void sample(float time, std::span<float> out) const;

 private:
  void interpolate(float time, std::span<float> out) const;
};

/// Tracks that are bound to the nodes of one model.
class Clip : public Resource {
 public:
  /// Of the tracks that move one property, the last counts.
  explicit Clip(std::vector<Track> tracks);

  [[nodiscard]] const std::vector<Track>& tracks() const { return tracks_; }
  [[nodiscard]] size_t byteSize() const override;
  /// Null if the clip does not move it.
  [[nodiscard]] const Track* trackOf(Property property) const;
  /// The most numbers that one of its values has.
  [[nodiscard]] size_t widest() const { return widest_; }

 private:
  /// In the order of their properties.
  std::vector<Track> tracks_;
  size_t widest_ = 0;
};

}  // namespace gp
