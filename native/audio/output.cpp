#include "audio/output.h"

#include <vector>

#include "audio/quiet_stderr.h"
#include "core/check.h"

namespace gp::audio {

std::shared_ptr<Output> Output::open(int rate) {
  constexpr int kMaxSources = 1024;
  const QuietStderr quiet;
  auto output = std::make_shared<Output>();
  output->device_.reset(rate == 0 ? al().openDevice(nullptr) : al().loopbackOpenDevice(nullptr));
  if (!output->device_) return nullptr;
  std::vector<ALCint> attributes{ALC_MONO_SOURCES, kMaxSources};
  if (rate != 0) {
    attributes.insert(attributes.end(),
                      {ALC_FREQUENCY, rate, ALC_FORMAT_CHANNELS_SOFT, ALC_STEREO_SOFT, ALC_FORMAT_TYPE_SOFT,
                       ALC_FLOAT_SOFT, ALC_HRTF_SOFT, ALC_FALSE, ALC_OUTPUT_LIMITER_SOFT, ALC_FALSE});
  }
  attributes.push_back(0);
  output->context_.reset(al().createContext(output->device_.get(), attributes.data()));
  return output->context_ ? output : nullptr;
}

void Output::Close::operator()(ALCcontext* context) const {
  al().setThreadContext(nullptr);
  al().destroyContext(context);
}

const OpenAl& Output::use() const {
  al().setThreadContext(context_.get());
  return al();
}

void Output::render(std::span<float> samples) const {
  al().renderSamples(device_.get(), samples.data(), static_cast<ALCsizei>(samples.size() / 2));
}

Buffer::Buffer(std::shared_ptr<Output> output, ALenum format, std::span<const std::byte> samples, int rate)
    : output_(std::move(output)) {
  output_->use().genBuffers(1, &name_);
  al().bufferData(name_, format, samples.data(), static_cast<ALsizei>(samples.size()), rate);
  if (al().getError() != AL_OUT_OF_MEMORY) return;
  al().deleteBuffers(1, &name_);
  throw std::runtime_error("there is not enough memory for the sound");
}

Source::Source(std::shared_ptr<Output> output) : output_(std::move(output)) {
  // The highest volume, times more than the gain of any mix of speakers.
  constexpr float kMaxGain = 16 * 32;
  output_->use().genSources(1, &name_);
  al().getError();
  require(name_ != 0, "too many sounds are open; dispose of some");
  set(AL_SOURCE_RELATIVE, AL_TRUE);
  set(AL_MAX_GAIN, kMaxGain);
  // Keeps the channels of stereo apart. Mono is placed all the same.
  set(AL_DIRECT_CHANNELS_SOFT, AL_TRUE);
}

int Source::get(ALenum property) const {
  ALint value = 0;
  output_->use().getSourcei(name_, property, &value);
  return value;
}

void Source::clear() const {
  output_->use().sourceRewind(name_);
  set(AL_BUFFER, 0);
}

void Source::enqueue(const Buffer& buffer) const {
  const ALuint name = buffer.name();
  output_->use().sourceQueueBuffers(name_, 1, &name);
}

void Source::dequeue() const {
  ALuint name = 0;
  output_->use().sourceUnqueueBuffers(name_, 1, &name);
}

}  // namespace gp::audio
