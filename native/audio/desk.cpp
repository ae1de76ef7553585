#include "audio/desk.h"

#include <algorithm>

#include "core/check.h"

namespace gp::audio {
namespace {

constexpr double kRampSeconds = 0.01;
/// A device takes up a change at its next block, and glides to it over that block. This is longer than two of them.
constexpr double kDeviceLag = 0.1;
/// Leaves sources for what plays. Any more are cut short.
constexpr size_t kMostDyingAway = 512;

}  // namespace

double Fader::gainAt(double time) const {
  const bool hasArrived = time >= end || end <= start;
  const double own = hasArrived ? to : from + (to - from) * std::max(time - start, 0.0) / (end - start);
  return bus ? own * bus->gainAt(time) : own;
}

double Desk::now() const {
  if (!isDevice_) return time_;
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - origin_).count();
}

double Desk::rampSeconds() const { return std::max(kRampSeconds, output_->blockSeconds()); }

std::shared_ptr<Channel> Desk::open(std::shared_ptr<const void> buffers, std::shared_ptr<const Fader> fader,
                                    float gain) {
  const std::scoped_lock lock(mutex_);
  return channels_.emplace_back(std::make_shared<Channel>(output_, std::move(buffers), std::move(fader), gain));
}

void Desk::start(Channel& channel) {
  const std::scoped_lock lock(mutex_);
  channel.startedAt = now();
  channel.excess = 0;
  apply(channel, now());
  channel.source.play();
}

bool Desk::cut(Channel& channel) {
  const std::scoped_lock lock(mutex_);
  if (channel.cutAt) return true;
  if (cutCount_ >= kMostDyingAway || !isSounding(channel)) {
    std::erase_if(channels_, [&](const auto& other) { return other.get() == &channel; });
    return false;
  }
  channel.cutAt = now();
  cutCount_++;
  apply(channel, *channel.cutAt);
  movement_.notify_all();
  return true;
}

void Desk::cutAll() {
  const std::scoped_lock lock(mutex_);
  for (const auto& channel : channels_) {
    if (channel->cutAt || !isSounding(*channel)) continue;
    channel->cutAt = now();
    cutCount_++;
  }
  applyAll();
}

void Desk::fade(Fader& fader, double from, double to, double seconds) {
  const std::scoped_lock lock(mutex_);
  const bool isJump = seconds < kRampSeconds;
  glideOver([&] {
    fader.from = isJump ? to : from;
    fader.to = to;
    fader.start = now();
    fader.end = fader.start + (isJump ? 0 : seconds);
  });
  if (isJump) return;
  fadesEnd_ = std::max(fadesEnd_, fader.end);
  movement_.notify_all();
}

void Desk::route(Fader& fader, std::shared_ptr<const Fader> bus) {
  const std::scoped_lock lock(mutex_);
  for (const Fader* next = bus.get(); next != nullptr; next = next->bus.get()) {
    require(next != &fader, "a bus cannot play through itself");
  }
  glideOver([&] { fader.bus = std::move(bus); });
}

bool Desk::isMoving() const {
  const std::scoped_lock lock(mutex_);
  return cutCount_ > 0 || time_ < fadesEnd_;
}

bool Desk::isDyingAway() const {
  const std::scoped_lock lock(mutex_);
  return cutCount_ > 0;
}

void Desk::awaitMovement(const std::stop_token& stop, std::chrono::milliseconds timeout) {
  std::unique_lock lock(mutex_);
  const bool wasMoving = isMoving();
  movement_.wait_for(lock, stop, timeout, [&] { return !wasMoving && isMoving(); });
}

void Desk::advance(double renderedTime) {
  const std::scoped_lock lock(mutex_);
  const bool wasMoving = isMoving();
  // What was silent at the last advance has been mixed so by now.
  const double silentIfCutBy = time_ - kRampSeconds - (isDevice_ ? kDeviceLag : 0);
  time_ = isDevice_ ? now() : renderedTime;
  if (!wasMoving) return;
  cutCount_ -=
      std::erase_if(channels_, [&](const auto& channel) { return channel->cutAt && *channel->cutAt <= silentIfCutBy; });
  applyAll();
}

double Desk::rampDown(double start, double time) const {
  // A device makes its own ramp, in the same block in which a channel that takes over starts.
  return isDevice_ ? 0 : std::clamp(1 - (time - start) / kRampSeconds, 0.0, 1.0);
}

void Desk::glideOver(const std::function<void()>& change) {
  const double time = now();
  std::vector<double> before;
  before.reserve(channels_.size());
  for (const auto& channel : channels_) before.push_back(channel->fader->gainAt(time));
  change();
  for (size_t i = 0; i < channels_.size(); i++) {
    Channel& channel = *channels_[i];
    const double drop = before[i] - channel.fader->gainAt(time);
    if (drop == 0 || !isSounding(channel)) continue;
    channel.excess = channel.excess * rampDown(channel.jumpedAt, time) + drop;
    channel.jumpedAt = time;
    fadesEnd_ = std::max(fadesEnd_, time + kRampSeconds);
  }
  applyAll();
}

void Desk::applyAll() {
  const double time = now();
  for (const auto& channel : channels_) {
    if (channel->startedAt) apply(*channel, time);
  }
}

void Desk::apply(Channel& channel, double time) const {
  const double level = std::max(channel.fader->gainAt(time) + channel.excess * rampDown(channel.jumpedAt, time), 0.0);
  const auto gain = static_cast<float>(level * (channel.cutAt ? rampDown(*channel.cutAt, time) : 1)) * channel.gain;
  if (gain != channel.appliedGain) channel.source.set(AL_GAIN, channel.appliedGain = gain);
}

bool Desk::isSounding(const Channel& channel) const {
  if (!channel.startedAt || channel.source.get(AL_SOURCE_STATE) != AL_PLAYING) return false;
  // A loop may be back at its start.
  return channel.source.get(AL_SAMPLE_OFFSET) > 0 || now() > *channel.startedAt + (isDevice_ ? kDeviceLag : 0);
}

}  // namespace gp::audio
