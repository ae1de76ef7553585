#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>
#include <vector>

#include "audio/output.h"
#include "core/handles.h"

namespace gp::audio {

/// A volume that may be on its way to another. By itself it is a bus. Only a `Desk` changes it.
struct Fader {
  [[nodiscard]] double gainAt(double time) const;

  double from = 1;
  double to = 1;
  double start = 0;
  double end = 0;
  std::shared_ptr<const Fader> bus;
};

/// A source whose gain a `Desk` keeps.
struct Channel {
  Channel(const std::shared_ptr<Output>& output, std::shared_ptr<const void> played,
          std::shared_ptr<const Fader> itsFader, float itsGain)
      : buffers(std::move(played)), source(output), fader(std::move(itsFader)), gain(itsGain) {}

  /// Whatever owns what the source plays.
  std::shared_ptr<const void> buffers;
  Source source;
  std::shared_ptr<const Fader> fader;
  /// As Decoder::gain.
  float gain;
  float appliedGain = -1;
  /// How far the last jump of its fader has left it above that, and when. This wears off over a ramp.
  double excess = 0;
  double jumpedAt = 0;
  std::optional<double> startedAt;
  std::optional<double> cutAt;
};

/// Moves the gains of an output's channels, and keeps those that are cut until they have died away. Any thread may call
/// it. Times are in seconds: real ones on a device, and otherwise those that have been rendered.
class Desk {
 public:
  Desk(std::shared_ptr<Output> output, bool isDevice) : output_(std::move(output)), isDevice_(isDevice) {}

  [[nodiscard]] const std::shared_ptr<Output>& output() const { return output_; }
  [[nodiscard]] double now() const;
  /// How long a sound takes to die away or come in where it is cut in mid-wave.
  [[nodiscard]] double rampSeconds() const;

  std::shared_ptr<Channel> open(std::shared_ptr<const void> buffers, std::shared_ptr<const Fader> fader, float gain);
  void start(Channel& channel);
  /// Lets it die away. The caller must leave it alone from now on. Returns whether it was sounding.
  bool cut(Channel& channel);
  void cutAll();
  void fade(Fader& fader, double from, double to, double seconds);
  /// `bus` may be null, and must not lead back to `fader`.
  void route(Fader& fader, std::shared_ptr<const Fader> bus);

  /// Whether a gain is on its way, so that `advance` is needed often.
  [[nodiscard]] bool isMoving() const;
  [[nodiscard]] bool isDyingAway() const;
  /// Returns after `timeout`, or sooner if a gain starts to move or a stop is asked for.
  void awaitMovement(const std::stop_token& stop, std::chrono::milliseconds timeout);
  /// Sets the gains for now on a device, and otherwise for the end of what is rendered next, at `renderedTime`.
  void advance(double renderedTime = 0);

 private:
  /// From 1 at `start` to 0 a ramp later.
  [[nodiscard]] double rampDown(double start, double time) const;
  /// Makes a change to faders, and smooths the jumps that it causes.
  void glideOver(const std::function<void()>& change);
  void apply(Channel& channel, double time) const;
  void applyAll();
  [[nodiscard]] bool isSounding(const Channel& channel) const;

  /// Recursive, so that the public methods may use each other.
  mutable std::recursive_mutex mutex_;
  std::condition_variable_any movement_;
  std::shared_ptr<Output> output_;
  bool isDevice_;
  std::chrono::steady_clock::time_point origin_ = std::chrono::steady_clock::now();
  /// Of the last `advance`.
  double time_ = 0;
  double fadesEnd_ = 0;
  size_t cutCount_ = 0;
  std::vector<std::shared_ptr<Channel>> channels_;
};

/// What has a volume and may go through a bus: a voice, a stream, or a bus itself.
class Strip : public Resource {
 public:
  explicit Strip(std::shared_ptr<Desk> desk) : desk_(std::move(desk)) {}

  void fade(double from, double to, double seconds) { desk_->fade(*fader_, from, to, seconds); }
  void route(const Strip* bus) { desk_->route(*fader_, bus != nullptr ? bus->fader_ : nullptr); }

 protected:
  [[nodiscard]] Desk& desk() const { return *desk_; }
  [[nodiscard]] std::shared_ptr<Channel> openChannel(std::shared_ptr<const void> buffers, float gain) const {
    return desk_->open(std::move(buffers), fader_, gain);
  }

 private:
  std::shared_ptr<Desk> desk_;
  std::shared_ptr<Fader> fader_ = std::make_shared<Fader>();
};

}  // namespace gp::audio
