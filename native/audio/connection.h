#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "audio/openal.h"

namespace gp::audio {

/// An OpenAL device and its context.
class Connection {
 public:
  /// The sound device if `rate` is 0; otherwise a mix at that rate which moves on only in `render`. Null on failure.
  /// `name` is one of `deviceNames`, or empty for the system's choice.
  static std::unique_ptr<Connection> open(int rate, const std::string& name = {});
  static std::vector<std::string> deviceNames();

  /// Directs this thread's calls here.
  void makeCurrent() const { al().setThreadContext(context_.get()); }
  [[nodiscard]] bool isDevice() const { return isDevice_; }
  /// Whether the device has gone away, which stops all its sources for good.
  [[nodiscard]] bool isLost() const { return isDevice_ && get(ALC_CONNECTED) == ALC_FALSE; }
  /// How much a device mixes at a time, in seconds. Otherwise 0.
  [[nodiscard]] double blockSeconds() const { return blockSeconds_; }
  /// The value of AL_DIRECT_CHANNELS_SOFT that keeps the channels of stereo apart and drops none.
  [[nodiscard]] int directChannels() const { return directChannels_; }
  /// Left and right, interleaved.
  void render(std::span<float> samples) const;

 private:
  struct Close {
    void operator()(ALCdevice* device) const { al().closeDevice(device); }
    void operator()(ALCcontext* context) const;
  };

  [[nodiscard]] int get(ALCenum property) const;
  [[nodiscard]] int chooseDirectChannels() const;

  std::unique_ptr<ALCdevice, Close> device_;
  std::unique_ptr<ALCcontext, Close> context_;
  bool isDevice_ = false;
  double blockSeconds_ = 0;
  int directChannels_ = AL_TRUE;
};

}  // namespace gp::audio
