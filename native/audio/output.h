#pragma once

#include <memory>
#include <span>

#include "audio/openal.h"

namespace gp::audio {

/// An OpenAL device and its context. Each script has its own, so none disturbs another.
class Output {
 public:
  /// The sound device if `rate` is 0; otherwise a mix at that rate which moves on only in `render`. Null on failure.
  static std::shared_ptr<Output> open(int rate);

  /// Directs this thread's calls to this output, and returns the functions to make them with.
  const OpenAl& use() const;  // NOLINT(modernize-use-nodiscard)
  /// Left and right, interleaved.
  void render(std::span<float> samples) const;

 private:
  struct Close {
    void operator()(ALCdevice* device) const { al().closeDevice(device); }
    void operator()(ALCcontext* context) const;
  };

  std::unique_ptr<ALCdevice, Close> device_;
  std::unique_ptr<ALCcontext, Close> context_;
};

/// Samples that OpenAL holds.
class Buffer {
 public:
  Buffer(std::shared_ptr<Output> output, ALenum format, std::span<const std::byte> samples, int rate);
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;
  ~Buffer() { output_->use().deleteBuffers(1, &name_); }

  [[nodiscard]] ALuint name() const { return name_; }

 private:
  std::shared_ptr<Output> output_;
  ALuint name_ = 0;
};

/// Plays buffers. Its place is relative to the listener. It must be destroyed before the buffers that it holds.
class Source {
 public:
  explicit Source(std::shared_ptr<Output> output);
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  ~Source() { output_->use().deleteSources(1, &name_); }

  [[nodiscard]] int get(ALenum property) const;
  void set(ALenum property, int value) const { output_->use().sourcei(name_, property, value); }
  void set(ALenum property, float value) const { output_->use().sourcef(name_, property, value); }
  void place(float x, float y, float z) const { output_->use().source3f(name_, AL_POSITION, x, y, z); }
  void play() const { output_->use().sourcePlay(name_); }
  void pause() const { output_->use().sourcePause(name_); }
  /// Stops, and lets go of every buffer.
  void clear() const;
  void enqueue(const Buffer& buffer) const;
  void dequeue() const;

 private:
  std::shared_ptr<Output> output_;
  ALuint name_ = 0;
};

}  // namespace gp::audio
