#pragma once

#include <array>
#include <chrono>
#include <deque>
#include <map>
#include <mutex>
#include <unordered_set>
#include <vector>

#include "audio/connection.h"

namespace gp::audio {

class Buffer;
class Source;

/// Where a script's sound goes. Each script has its own, so none disturbs another. If the sound device goes away, all
/// buffers and sources move to a silent stand-in, and later to a device again. Any thread may call it and them.
class Output {
 public:
  /// As Connection::open.
  static std::shared_ptr<Output> open(int rate, const std::string& name);
  Output(std::unique_ptr<Connection> connection, std::string name)
      : connection_(std::move(connection)), name_(std::move(name)), wantsDevice_(connection_->isDevice()) {}

  /// Left and right, interleaved. Not for a device.
  void render(std::span<float> samples) const { connection_->render(samples); }
  /// As Connection::blockSeconds.
  [[nodiscard]] double blockSeconds() const;
  /// For a device, several times a second: notes how far its sources are, or keeps time while it is away.
  void watch();
  /// For a device: tries now and then to open one if it is away. Returns whether there is one.
  bool reconnect();

 private:
  friend Buffer;
  friend Source;
  using Clock = std::chrono::steady_clock;

  /// Directs this thread's calls to this output while the lock is held.
  [[nodiscard]] std::unique_lock<std::recursive_mutex> use() const;
  /// Returns whether it has moved.
  bool leaveLostDevice();
  void noteProgress();
  void moveTo(std::unique_ptr<Connection> connection);

  mutable std::recursive_mutex mutex_;
  std::unique_ptr<Connection> connection_;
  std::string name_;
  bool wantsDevice_;
  std::unordered_set<Buffer*> buffers_;
  std::unordered_set<Source*> sources_;
  Clock::time_point standInTime_;
  Clock::time_point nextAttempt_;
};

/// Samples of 16 bits that OpenAL holds.
class Buffer {
 public:
  Buffer(std::shared_ptr<Output> output, ALenum format, std::span<const std::byte> samples, int rate);
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;
  ~Buffer();

 private:
  friend Output;
  friend Source;

  void create(std::span<const std::byte> samples);

  std::shared_ptr<Output> output_;
  ALenum format_;
  int rate_;
  int frames_;
  /// For the next device, since OpenAL gives no samples back.
  std::vector<std::byte> copy_;
  ALuint name_ = 0;
};

/// Plays buffers. Its place is relative to the listener. It must be destroyed before the buffers that it holds.
class Source {
 public:
  explicit Source(std::shared_ptr<Output> output);
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  ~Source();

  [[nodiscard]] int get(ALenum property) const;
  void set(ALenum property, float value);
  void setLooping(bool isLooping);
  void place(float x, float y, float z);
  void play();
  /// Stops, and lets go of every buffer.
  void clear();
  void enqueue(const Buffer& buffer);
  /// Lets go of the buffers that have been heard, and returns how many those are.
  int dropHeard();

 private:
  friend Output;

  struct Progress {
    bool isPlaying = false;
    /// In frames, from the start of the queue.
    int offset = 0;
  };

  [[nodiscard]] int read(ALenum property) const;
  /// Makes OpenAL's source from the members below.
  void create();

  std::shared_ptr<Output> output_;
  std::map<ALenum, float> settings_;
  std::array<float, 3> place_{};
  bool isLooping_ = false;
  std::deque<const Buffer*> queue_;
  /// As last noted.
  Progress progress_;
  ALuint name_ = 0;
};

}  // namespace gp::audio
