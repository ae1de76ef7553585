#include "audio/sound.h"

#include <array>

#include "audio/decoder.h"
#include "platform/system/quiet_stderr.h"

namespace gp::audio {

Sound::Sound(const std::shared_ptr<Output>& output, const std::string& path) {
  constexpr int64_t kMaxFrames = 1 << 24;
  constexpr size_t kFramesPerRead = 1 << 14;
  const QuietStderr quiet;
  Decoder decoder(path);
  require(decoder.length() <= kMaxFrames,
          "it is too long for a Sound (over 16,777,216 samples a channel); use MMAudio");
  std::vector<StereoFrame> both;
  both.reserve(decoder.length());
  while (decoder.read(kFramesPerRead, both)) continue;
  require(!decoder.isDamaged(), "it is damaged or cut short");

  std::vector<int16_t> mixed;
  mixed.reserve(both.size());
  for (const auto [left, right] : both) mixed.push_back(static_cast<int16_t>((left + right) / 2));
  frames = both.size();
  rate = decoder.rate();
  gain = decoder.gain();
  stereo = std::make_unique<Buffer>(output, AL_FORMAT_STEREO16, std::as_bytes(std::span(both)), rate);
  mono = std::make_unique<Buffer>(output, AL_FORMAT_MONO16, std::as_bytes(std::span(mixed)), rate);
  constexpr std::array<std::byte, sizeof(StereoFrame)> kSilence{};
  stereoTail = std::make_unique<Buffer>(output, AL_FORMAT_STEREO16, kSilence, rate);
  monoTail = std::make_unique<Buffer>(output, AL_FORMAT_MONO16, std::span(kSilence).first(sizeof(int16_t)), rate);
}

}  // namespace gp::audio
