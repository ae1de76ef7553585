#include "audio/track.h"

#include <algorithm>
#include <cmath>

#include "core/check.h"

namespace gp::audio {

Track::Track(SoundFile source, std::optional<Placement> placement)
    : byteSize_(std::holds_alternative<MemoryFile>(source) ? std::get<MemoryFile>(source).bytes.size() : 0),
      decoder_(std::move(source)) {
  if (!placement) return;
  constexpr double kLongest = 1e9;
  const auto [lead, duration] = *placement;
  require(lead >= 0 && lead < kLongest && duration > 0 && duration < kLongest, "its times are out of range");
  lead_ = std::llround(lead * rate());
  length_ = std::max<int64_t>(std::llround(duration * rate()), 1);
}

void Track::seek(int64_t frame) {
  cursor_ = std::min(frame, length());
  decoder_.seek(std::max<int64_t>(frame - lead_, 0));
}

bool Track::read(size_t count, std::vector<StereoFrame>& frames) {
  if (!length_) return decoder_.read(count, frames);
  const bool isLeading = cursor_ < lead_;
  const int64_t end = isLeading ? std::min(lead_, *length_) : *length_;
  const int64_t wanted = std::min(static_cast<int64_t>(count), end - cursor_);
  if (wanted <= 0) return false;
  const size_t size = frames.size() + wanted;
  if (!isLeading) decoder_.read(wanted, frames);
  frames.resize(size);
  cursor_ += wanted;
  return true;
}

}  // namespace gp::audio
