#include "animation/clip.h"

#include <algorithm>

namespace gp {
namespace {

size_t rankOf(const Track& track) { return track.property.index(); }

}  // namespace

void Track::sample(float time, std::span<float> out) const {
  interpolate(time, out);
  if (property.channel == Channel::Rotation) store(glm::normalize(quatOf(out)), out);
}

// glTF 2.0, appendix C.
void Track::interpolate(float time, std::span<float> out) const {
  const size_t size = out.size();
  const bool cubic = interpolation == Interpolation::CubicSpline;
  const auto element = [&](size_t index) { return std::span(values).subspan(index * size, size); };
  const auto value = [&](size_t key) { return element(cubic ? 3 * key + 1 : key); };

  const size_t next = std::ranges::upper_bound(times, time) - times.begin();
  if (next == 0 || next == times.size() || interpolation == Interpolation::Step) {
    std::ranges::copy(value(next == 0 ? 0 : next - 1), out.begin());
    return;
  }
  const float span = times[next] - times[next - 1];
  const float t = (time - times[next - 1]) / span;
  const auto from = value(next - 1);
  const auto to = value(next);
  if (cubic) {
    const auto leaving = element(3 * next - 1);
    const auto arriving = element(3 * next);
    const float ease = t * t * (3 - 2 * t);
    for (size_t i = 0; i < size; i++) {
      out[i] = glm::mix(from[i], to[i], ease) + span * t * (t - 1) * ((t - 1) * leaving[i] + t * arriving[i]);
    }
  } else if (property.channel == Channel::Rotation) {
    store(slerp(quatOf(from), quatOf(to), t), out);
  } else {
    for (size_t i = 0; i < size; i++) out[i] = glm::mix(from[i], to[i], t);
  }
}

Clip::Clip(std::vector<Track> tracks) : tracks_(std::move(tracks)) {
  for (const Track& track : tracks_) {
    require(!track.times.empty() && std::ranges::is_sorted(track.times), "a track's times must rise");
    const Channel channel = track.property.channel;
    const size_t width = channel == Channel::Weights ? track.width() : channel == Channel::Rotation ? 4 : 3;
    const size_t perKey = width * (track.interpolation == Interpolation::CubicSpline ? 3 : 1);
    require(track.values.size() == perKey * track.times.size(), "a track must have one value for each time");
    widest_ = std::max(widest_, width);
  }
  std::ranges::reverse(tracks_);
  std::ranges::stable_sort(tracks_, {}, rankOf);
  const auto isSame = [](const Track& a, const Track& b) { return rankOf(a) == rankOf(b); };
  tracks_.erase(std::unique(tracks_.begin(), tracks_.end(), isSame), tracks_.end());
}

size_t Clip::byteSize() const {
  size_t bytes = 0;
  for (const Track& track : tracks_)
    bytes += sizeof(Track) + (track.times.size() + track.values.size()) * sizeof(float);
  return bytes;
}

const Track* Clip::trackOf(Property property) const {
  const auto found = std::ranges::lower_bound(tracks_, property.index(), {}, rankOf);
  return found != tracks_.end() && found->property == property ? &*found : nullptr;
}

}  // namespace gp
