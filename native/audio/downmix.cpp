#include "audio/downmix.h"

#include <sndfile.h>

#include <algorithm>
#include <numbers>

namespace gp::audio {
namespace {

constexpr float kHalfPower = std::numbers::sqrt2_v<float> / 2;

StereoGain gainOfSpeaker(int speaker) {
  switch (speaker) {
    case SF_CHANNEL_MAP_LEFT:
    case SF_CHANNEL_MAP_FRONT_LEFT:
    case SF_CHANNEL_MAP_FRONT_LEFT_OF_CENTER:
      return {1, 0};
    case SF_CHANNEL_MAP_RIGHT:
    case SF_CHANNEL_MAP_FRONT_RIGHT:
    case SF_CHANNEL_MAP_FRONT_RIGHT_OF_CENTER:
      return {0, 1};
    case SF_CHANNEL_MAP_REAR_LEFT:
    case SF_CHANNEL_MAP_SIDE_LEFT:
    case SF_CHANNEL_MAP_TOP_FRONT_LEFT:
    case SF_CHANNEL_MAP_TOP_REAR_LEFT:
      return {kHalfPower, 0};
    case SF_CHANNEL_MAP_REAR_RIGHT:
    case SF_CHANNEL_MAP_SIDE_RIGHT:
    case SF_CHANNEL_MAP_TOP_FRONT_RIGHT:
    case SF_CHANNEL_MAP_TOP_REAR_RIGHT:
      return {0, kHalfPower};
    case SF_CHANNEL_MAP_REAR_CENTER:
      return {0.5F, 0.5F};
    // Ambisonics is heard through two cardioids that face left and right.
    case SF_CHANNEL_MAP_AMBISONIC_B_Y:
      return {0.5F, -0.5F};
    case SF_CHANNEL_MAP_AMBISONIC_B_X:
    case SF_CHANNEL_MAP_AMBISONIC_B_Z:
    case SF_CHANNEL_MAP_LFE:
      return {0, 0};
    default:
      return {kHalfPower, kHalfPower};
  }
}

}  // namespace

std::vector<int> defaultSpeakers(int format, int channels) {
  constexpr int kLeft = SF_CHANNEL_MAP_LEFT;
  constexpr int kRight = SF_CHANNEL_MAP_RIGHT;
  constexpr int kCenter = SF_CHANNEL_MAP_CENTER;
  constexpr int kLfe = SF_CHANNEL_MAP_LFE;
  constexpr int kRear = SF_CHANNEL_MAP_REAR_CENTER;
  constexpr int kRearLeft = SF_CHANNEL_MAP_REAR_LEFT;
  constexpr int kRearRight = SF_CHANNEL_MAP_REAR_RIGHT;
  constexpr int kSideLeft = SF_CHANNEL_MAP_SIDE_LEFT;
  constexpr int kSideRight = SF_CHANNEL_MAP_SIDE_RIGHT;
  // Each is by the number of channels, from three.
  const std::vector<std::vector<int>> wavAndFlac = {
      {kLeft, kRight, kCenter},
      {kLeft, kRight, kRearLeft, kRearRight},
      {kLeft, kRight, kCenter, kRearLeft, kRearRight},
      {kLeft, kRight, kCenter, kLfe, kRearLeft, kRearRight},
      {kLeft, kRight, kCenter, kLfe, kRear, kSideLeft, kSideRight},
      {kLeft, kRight, kCenter, kLfe, kRearLeft, kRearRight, kSideLeft, kSideRight},
  };
  const std::vector<std::vector<int>> vorbisAndOpus = {
      {kLeft, kCenter, kRight},
      {kLeft, kRight, kRearLeft, kRearRight},
      {kLeft, kCenter, kRight, kRearLeft, kRearRight},
      {kLeft, kCenter, kRight, kRearLeft, kRearRight, kLfe},
      {kLeft, kCenter, kRight, kSideLeft, kSideRight, kRear, kLfe},
      {kLeft, kCenter, kRight, kSideLeft, kSideRight, kRearLeft, kRearRight, kLfe},
  };
  const bool isOgg = (format & SF_FORMAT_TYPEMASK) == SF_FORMAT_OGG;
  std::vector<int> speakers = (isOgg ? vorbisAndOpus : wavAndFlac)[std::clamp(channels, 3, 8) - 3];
  speakers.resize(channels, kCenter);
  return speakers;
}

std::vector<StereoGain> stereoGains(std::span<const int> speakers) {
  std::vector<StereoGain> gains(speakers.size());
  std::ranges::transform(speakers, gains.begin(), gainOfSpeaker);
  return gains;
}

}  // namespace gp::audio
