#include "audio/stream.h"

#include <algorithm>
#include <cmath>

namespace gp::audio {
namespace {

/// A second is queued.
constexpr size_t kChunksPerSecond = 8;

}  // namespace

void Stream::play() {
  const std::scoped_lock lock(mutex_);
  feed();
  if (isPlaying_) return;
  if (playhead() >= decoder_.length()) restartAt(0);
  isPlaying_ = true;
  refill();
}

void Stream::pause() {
  const std::scoped_lock lock(mutex_);
  feed();
  isPlaying_ = false;
  source_.pause();
}

void Stream::seek(double seconds) {
  const std::scoped_lock lock(mutex_);
  feed();
  const double frame = std::round(std::max(seconds, 0.0) * decoder_.rate());
  restartAt(frame < static_cast<double>(decoder_.length()) ? static_cast<int64_t>(frame) : decoder_.length());
}

void Stream::setLooping(bool looping) {
  const std::scoped_lock lock(mutex_);
  feed();
  isLooping_ = looping;
  // The next round may be in the queue already.
  if (!looping && std::ranges::any_of(queue_, &Chunk::wraps)) restartAt(playhead());
  feed();
}

Stream::Status Stream::status() {
  const std::scoped_lock lock(mutex_);
  feed();
  const double rate = decoder_.rate();
  return {isPlaying_, decoder_.isDamaged(), static_cast<double>(playhead()) / rate,
          static_cast<double>(decoder_.length()) / rate};
}

void Stream::feed() {
  const std::scoped_lock lock(mutex_);
  if (isPlaying_) refill();
}

void Stream::refill() {
  const int state = source_.get(AL_SOURCE_STATE);
  for (int heard = source_.get(AL_BUFFERS_PROCESSED); heard > 0 && !queue_.empty(); heard--) {
    source_.dequeue();
    queue_.pop_front();
  }
  while (queue_.size() < kChunksPerSecond && enqueueChunk()) continue;
  if (queue_.empty()) isPlaying_ = false;
  if (isPlaying_ && state != AL_PLAYING) source_.play();
}

bool Stream::enqueueChunk() {
  const size_t size = decoder_.rate() / kChunksPerSecond;
  Chunk chunk{.start = decoder_.cursor()};
  std::vector<StereoFrame> frames;
  while (frames.size() < size) {
    if (decoder_.read(size - frames.size(), frames)) continue;
    if (!isLooping_) break;
    decoder_.seek(0);
    chunk.wraps = true;
    if (!decoder_.read(size - frames.size(), frames)) break;
  }
  if (frames.empty()) return false;
  chunk.buffer =
      std::make_unique<Buffer>(output_, AL_FORMAT_STEREO16, std::as_bytes(std::span(frames)), decoder_.rate());
  source_.enqueue(*chunk.buffer);
  queue_.push_back(std::move(chunk));
  return true;
}

void Stream::restartAt(int64_t frame) {
  source_.clear();
  queue_.clear();
  decoder_.seek(frame);
  feed();
}

int64_t Stream::playhead() const {
  const int offset = source_.get(AL_SAMPLE_OFFSET);
  if (queue_.empty() || source_.get(AL_SOURCE_STATE) == AL_STOPPED) return decoder_.cursor();
  return (queue_.front().start + offset) % decoder_.length();
}

}  // namespace gp::audio
