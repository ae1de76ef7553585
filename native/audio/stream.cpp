#include "audio/stream.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace gp::audio {
namespace {

/// A second is queued.
constexpr size_t kChunksPerSecond = 8;
/// The `start` of one silent frame that follows the end. A recent OpenAL holds a source's last sample for a while.
constexpr int64_t kTail = -1;

}  // namespace

void Stream::play() {
  const std::scoped_lock lock(mutex_);
  feed();
  if (isPlaying_) return;
  if (playhead() >= track_.length()) cutTo(0);
  isPlaying_ = true;
  refill();
}

void Stream::pause() {
  const std::scoped_lock lock(mutex_);
  feed();
  if (!isPlaying_) return;
  isPlaying_ = false;
  cutTo(playhead());
}

void Stream::seek(double seconds) {
  const std::scoped_lock lock(mutex_);
  feed();
  const double frame = std::round(std::max(seconds, 0.0) * track_.rate());
  cutTo(frame < static_cast<double>(track_.length()) ? static_cast<int64_t>(frame) : track_.length());
}

void Stream::setLooping(bool looping) {
  const std::scoped_lock lock(mutex_);
  feed();
  isLooping_ = looping;
  // The next round may be in the queue already, or the end.
  const bool isEndQueued = isPlaying_ && !queue_->empty() && queue_->back().start == kTail;
  if (looping ? isEndQueued : std::ranges::any_of(*queue_, &Chunk::wraps)) cutTo(playhead());
  feed();
}

Stream::Status Stream::status() {
  const std::scoped_lock lock(mutex_);
  feed();
  const double rate = track_.rate();
  return {isPlaying_, track_.isDamaged(), static_cast<double>(playhead()) / rate,
          static_cast<double>(track_.length()) / rate};
}

void Stream::feed() {
  const std::scoped_lock lock(mutex_);
  if (isPlaying_) refill();
}

void Stream::refill() {
  const int state = source().get(AL_SOURCE_STATE);
  queue_->erase(queue_->begin(), queue_->begin() + source().dropHeard());
  while (queue_->size() < kChunksPerSecond && enqueueChunk()) continue;
  if (queue_->empty() || queue_->front().start == kTail) isPlaying_ = false;
  if (!isPlaying_ || state == AL_PLAYING) return;
  source().set(AL_PITCH, speed_);
  desk().start(*channel_);
}

bool Stream::enqueueChunk() {
  const auto size = static_cast<size_t>(track_.rate() * std::max<double>(speed_, 1)) / kChunksPerSecond;
  Chunk chunk{.start = track_.cursor()};
  std::vector<StereoFrame> frames;
  while (frames.size() < size) {
    if (track_.read(size - frames.size(), frames)) continue;
    if (!isLooping_) break;
    track_.seek(0);
    chunk.wraps = true;
    if (!track_.read(size - frames.size(), frames)) break;
  }
  if (frames.empty()) {
    if (queue_->empty() || queue_->back().start == kTail) return false;
    chunk.start = kTail;
    frames.push_back({0, 0});
  }
  rampIn(frames);
  chunk.buffer =
      std::make_unique<Buffer>(desk().output(), AL_FORMAT_STEREO16, std::as_bytes(std::span(frames)), track_.rate());
  source().enqueue(*chunk.buffer);
  queue_->push_back(std::move(chunk));
  return true;
}

// In the samples, since a device would start a source at whatever gain it had reached by then.
void Stream::rampIn(std::span<StereoFrame> frames) {
  for (auto& [left, right] : frames) {
    if (rampLeft_ == 0) return;
    const double share = 1 - static_cast<double>(rampLeft_--) / static_cast<double>(rampFrames_);
    left = static_cast<int16_t>(std::lround(left * share));
    right = static_cast<int16_t>(std::lround(right * share));
  }
}

void Stream::cutTo(int64_t frame) {
  bool wasSounding = false;
  if (!queue_->empty()) {
    auto queue = std::make_shared<std::deque<Chunk>>();
    wasSounding = desk().cut(*std::exchange(channel_, openChannel(queue, track_.gain())));
    queue_ = std::move(queue);
  }
  // A file's own start keeps its attack, unless it takes over from what dies away.
  const bool isAbrupt = frame > 0 || (wasSounding && isPlaying_);
  rampLeft_ = rampFrames_ = isAbrupt ? static_cast<int64_t>(desk().rampSeconds() * track_.rate()) : 0;
  source().clear();
  track_.seek(frame);
  feed();
}

int64_t Stream::playhead() const {
  const int offset = source().get(AL_SAMPLE_OFFSET);
  const bool hasEnded = queue_->empty() || queue_->front().start == kTail;
  if (hasEnded || source().get(AL_SOURCE_STATE) == AL_STOPPED) return track_.cursor();
  return (queue_->front().start + offset) % track_.length();
}

}  // namespace gp::audio
