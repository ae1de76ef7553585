#pragma once

#include <deque>
#include <mutex>

#include "audio/desk.h"
#include "audio/track.h"

namespace gp::audio {

/// A file that is decoded a little ahead of what is heard. Any thread may call it. Times are in seconds.
class Stream : public Strip {
 public:
  struct Status {
    bool isPlaying;
    bool isDamaged;
    double position;
    double duration;
  };

  /// `speed` multiplies the pitch too.
  Stream(std::shared_ptr<Desk> itsDesk, SoundFile source, std::optional<Placement> placement, float speed)
      : Strip(std::move(itsDesk)),
        track_(std::move(source), placement),
        speed_(speed),
        channel_(openChannel(queue_, track_.gain())) {}
  Stream(const Stream&) = delete;
  Stream& operator=(const Stream&) = delete;
  ~Stream() override { desk().cut(*channel_); }
  [[nodiscard]] size_t byteSize() const override { return (1 << 19) + track_.byteSize(); }

  /// From the start, if it has reached the end.
  void play();
  void pause();
  void seek(double seconds);
  void setLooping(bool looping);
  Status status();
  /// Replaces what has been heard with what comes next.
  void feed();

 private:
  struct Chunk {
    int64_t start;
    /// Whether the file begins anew within it, or at its start.
    bool wraps;
    std::unique_ptr<Buffer> buffer;
  };

  void refill();
  bool enqueueChunk();
  void rampIn(std::span<StereoFrame> frames);
  /// Lets what sounds die away, and goes on from `frame` in a channel of its own.
  void cutTo(int64_t frame);
  [[nodiscard]] Source& source() const { return channel_->source; }
  [[nodiscard]] int64_t playhead() const;

  /// Recursive, so that the public methods may use each other.
  std::recursive_mutex mutex_;
  Track track_;
  float speed_;
  std::shared_ptr<std::deque<Chunk>> queue_ = std::make_shared<std::deque<Chunk>>();
  std::shared_ptr<Channel> channel_;
  /// Over how many frames the channel comes in, and how many of those are still to be decoded.
  int64_t rampFrames_ = 0;
  int64_t rampLeft_ = 0;
  bool isPlaying_ = false;
  bool isLooping_ = false;
};

}  // namespace gp::audio
