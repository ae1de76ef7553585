#include "audio/mixer.h"

namespace gp::audio {
namespace {

constexpr std::chrono::milliseconds kFeedingInterval{50};
constexpr std::chrono::milliseconds kFadingInterval{4};

}  // namespace

Mixer::Mixer(std::shared_ptr<Output> output, int rate)
    : desk_(std::make_shared<Desk>(std::move(output), rate == 0)), rate_(rate) {
  if (rate == 0) feeder_ = std::jthread([this](const std::stop_token& stop) { feedUntil(stop); });
}

Mixer::~Mixer() {
  if (!feeder_.joinable()) return;
  feeder_.request_stop();
  feeder_.join();
  desk_->cutAll();
  while (desk_->isDyingAway()) {
    std::this_thread::sleep_for(kFadingInterval);
    desk_->advance();
  }
}

std::shared_ptr<Stream> Mixer::openStream(SoundFile source, std::optional<Placement> placement, float speed) {
  auto stream = std::make_shared<Stream>(desk_, std::move(source), placement, speed);
  const std::scoped_lock lock(mutex_);
  std::erase_if(streams_, [](const auto& other) { return other.expired(); });
  streams_.push_back(stream);
  return stream;
}

void Mixer::render(std::span<float> samples) {
  require(rate_ > 0, "the mix of a sound device cannot be read");
  // Well within what a stream has queued.
  const auto feedingFrames = static_cast<size_t>(rate_ / 4);
  // OpenAL glides to a new gain within one call, and some of its versions take no longer than this.
  constexpr size_t kFadingFrames = 64;
  for (size_t unfed = feedingFrames; samples.size() >= 2;) {
    if (unfed >= feedingFrames) {
      feedStreams();
      unfed = 0;
    }
    const size_t frames = std::min(samples.size() / 2, desk_->isMoving() ? kFadingFrames : feedingFrames);
    framesRendered_ += frames;
    desk_->advance(static_cast<double>(framesRendered_) / rate_);
    desk_->output()->render(samples.first(2 * frames));
    samples = samples.subspan(2 * frames);
    unfed += frames;
  }
}

void Mixer::feedStreams() {
  const std::scoped_lock lock(mutex_);
  for (const auto& weak : streams_) {
    if (const auto stream = weak.lock()) stream->feed();
  }
}

void Mixer::feedUntil(const std::stop_token& stop) {
  while (!stop.stop_requested()) {
    desk_->awaitMovement(stop, desk_->isMoving() ? kFadingInterval : kFeedingInterval);
    try {
      desk_->output()->watch();
      desk_->advance();
      feedStreams();
    } catch (const std::exception&) {
      // Memory is short. The script's next look at the stream feeds it too, and throws if that lasts.
      continue;
    }
  }
  al().setThreadContext(nullptr);
}

}  // namespace gp::audio
