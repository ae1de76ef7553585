#pragma once

#include <span>
#include <vector>

namespace gp::audio {

/// How much of a channel goes to each side.
struct StereoGain {
  float left;
  float right;
};

/// The speakers, as libsndfile's SF_CHANNEL_MAP values, that a file of `format` means when it names none.
std::vector<int> defaultSpeakers(int format, int channels);

/// The gains of ITU-R BS.775, which browsers use too: centre and surround at -3 dB, and no LFE.
std::vector<StereoGain> stereoGains(std::span<const int> speakers);

}  // namespace gp::audio
