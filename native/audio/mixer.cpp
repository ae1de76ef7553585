#include "audio/mixer.h"

#include <condition_variable>

namespace gp::audio {

std::shared_ptr<Stream> Mixer::openStream(const std::string& path) {
  auto stream = std::make_shared<Stream>(output_, path);
  const std::scoped_lock lock(mutex_);
  std::erase_if(streams_, [](const auto& other) { return other.expired(); });
  streams_.push_back(stream);
  if (rate_ == 0 && !feeder_.joinable()) {
    feeder_ = std::jthread([this](const std::stop_token& stop) { feedUntil(stop); });
  }
  return stream;
}

void Mixer::render(std::span<float> samples) {
  require(rate_ > 0, "the mix of a sound device cannot be read");
  // Well within what a stream has queued.
  const size_t step = 2 * static_cast<size_t>(rate_ / 4);
  for (size_t done = 0; done < samples.size(); done += step) {
    feedStreams();
    output_->render(samples.subspan(done, std::min(step, samples.size() - done)));
  }
}

void Mixer::feedStreams() {
  const std::scoped_lock lock(mutex_);
  for (const auto& weak : streams_) {
    if (const auto stream = weak.lock()) stream->feed();
  }
}

void Mixer::feedUntil(const std::stop_token& stop) {
  std::mutex sleeping;
  std::unique_lock lock(sleeping);
  std::condition_variable_any alarm;
  while (!alarm.wait_for(lock, stop, std::chrono::milliseconds(50), [&] { return stop.stop_requested(); })) {
    try {
      feedStreams();
    } catch (const std::exception&) {
      // Memory is short. The script's next look at the stream feeds it too, and throws if that lasts.
      continue;
    }
  }
  al().setThreadContext(nullptr);
}

}  // namespace gp::audio
