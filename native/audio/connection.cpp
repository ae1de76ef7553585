#include "audio/connection.h"

#include <algorithm>
#include <vector>

namespace gp::audio {

std::vector<std::string> Connection::deviceNames() {
  std::vector<std::string> names;
  // Each name ends in a zero, and so does the list.
  const char* next = al().getDeviceString(nullptr, ALC_ALL_DEVICES_SPECIFIER);
  while (next != nullptr && *next != 0) next += names.emplace_back(next).size() + 1;
  return names;
}

std::unique_ptr<Connection> Connection::open(int rate, const std::string& name) {
  // For what plays, and for what dies away.
  constexpr int kMaxSources = 1024 + 512;
  auto opened = std::make_unique<Connection>();
  opened->isDevice_ = rate == 0;
  const char* wanted = name.empty() ? nullptr : name.c_str();
  opened->device_.reset(rate == 0 ? al().openDevice(wanted) : al().loopbackOpenDevice(nullptr));
  if (!opened->device_) return nullptr;
  std::vector<ALCint> attributes{ALC_MONO_SOURCES, kMaxSources};
  if (rate != 0) {
    attributes.insert(attributes.end(),
                      {ALC_FREQUENCY, rate, ALC_FORMAT_CHANNELS_SOFT, ALC_STEREO_SOFT, ALC_FORMAT_TYPE_SOFT,
                       ALC_FLOAT_SOFT, ALC_HRTF_SOFT, ALC_FALSE, ALC_OUTPUT_LIMITER_SOFT, ALC_FALSE});
  }
  attributes.push_back(0);
  opened->context_.reset(al().createContext(opened->device_.get(), attributes.data()));
  if (!opened->context_) return nullptr;
  if (rate == 0) {
    opened->blockSeconds_ = 1.0 / std::max(opened->get(ALC_REFRESH), 1);
    opened->directChannels_ = opened->chooseDirectChannels();
  }
  return opened;
}

void Connection::render(std::span<float> samples) const {
  al().renderSamples(device_.get(), samples.data(), static_cast<ALCsizei>(samples.size() / 2));
}

void Connection::Close::operator()(ALCcontext* context) const {
  al().setThreadContext(nullptr);
  al().destroyContext(context);
}

int Connection::get(ALCenum property) const {
  ALCint value = 0;
  al().getDeviceIntegers(device_.get(), property, 1, &value);
  return value;
}

int Connection::chooseDirectChannels() const {
  // AL_REMIX_UNMATCHED_SOFT, which older headers lack.
  constexpr int kRemixUnmatched = 2;
  makeCurrent();
  if (al().isExtensionPresent("AL_SOFT_direct_channels_remix") == AL_TRUE) return kRemixUnmatched;
  // OpenAL 1.19 does not tell whether the device is mono, where direct stereo would be silent. Only its HRTF blurs
  // panned stereo, and that implies two channels.
  return get(ALC_HRTF_SOFT) == ALC_TRUE ? AL_TRUE : AL_FALSE;
}

}  // namespace gp::audio
