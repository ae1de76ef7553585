#include "audio/decoder.h"

#include <algorithm>
#include <cmath>

#include "core/check.h"
#include "platform/system/paths.h"
#include "platform/system/quiet_stderr.h"
#include "platform/system/shared_library.h"

namespace gp::audio {
namespace {

struct Sndfile {
  SharedLibrary library{LibraryName::sndfile(), "sound needs libsndfile"};
  SNDFILE* (*open)(const PathCharacter*, int,
                   SF_INFO*) = library.find(sizeof(PathCharacter) == 1 ? "sf_open" : "sf_wchar_open");
  decltype(&sf_open_virtual) openVirtual = library.find("sf_open_virtual");
  decltype(&sf_close) close = library.find("sf_close");
  decltype(&sf_error) error = library.find("sf_error");
  decltype(&sf_strerror) describeError = library.find("sf_strerror");
  decltype(&sf_command) command = library.find("sf_command");
  decltype(&sf_seek) seek = library.find("sf_seek");
  decltype(&sf_readf_float) read = library.find("sf_readf_float");
};

const Sndfile& sndfile() {
  static const Sndfile functions;
  return functions;
}

/// libsndfile's own conversion wraps around where a lossy file overshoots.
int16_t toSample(float value) {
  return std::isnan(value) ? int16_t{0} : static_cast<int16_t>(std::clamp(value * 32768, -32768.F, 32767.F));
}

}  // namespace

void Decoder::Close::operator()(SNDFILE* file) const { sndfile().close(file); }

Decoder::Decoder(SoundFile source) : source_(std::move(source)) {
  const QuietStderr quiet;
  open();
  require(rate() >= 1000 && rate() <= 384000, "its sample rate is not from 1 to 384 kHz");
  chooseGains();
  if (length() == SF_COUNT_MAX) measureLength();
  require(length() > 0, "it is damaged, or holds no sound");
}

void Decoder::open() {
  info_ = {};
  cursor_ = 0;
  if (auto* memory = std::get_if<MemoryFile>(&source_)) {
    SF_VIRTUAL_IO functions = MemoryFile::functions();
    file_.reset();
    memory->cursor = 0;
    file_.reset(sndfile().openVirtual(&functions, SFM_READ, &info_, memory));
  } else {
    file_.reset(sndfile().open(systemPath(std::get<std::string>(source_)).c_str(), SFM_READ, &info_));
  }
  if (!file_ && sndfile().error(nullptr) == SF_ERR_SYSTEM) throw std::runtime_error(sndfile().describeError(nullptr));
  require(file_ != nullptr, "it is damaged, or not a WAV, Ogg, FLAC or MP3 file");
  // A file that is opened again may have been replaced.
  require(gains_.empty() || std::ssize(gains_) == info_.channels, "it changed while it was read");
}

void Decoder::chooseGains() {
  if (info_.channels <= 2) {
    gains_ = info_.channels == 1 ? std::vector<StereoGain>{{1, 1}} : std::vector<StereoGain>{{1, 0}, {0, 1}};
    return;
  }
  std::vector<int> speakers(info_.channels);
  const auto size = static_cast<int>(std::span(speakers).size_bytes());
  if (sndfile().command(file_.get(), SFC_WAVEX_GET_AMBISONIC, nullptr, 0) == SF_AMBISONIC_B_FORMAT) {
    std::ranges::fill(speakers, SF_CHANNEL_MAP_AMBISONIC_B_Z);
    speakers[0] = SF_CHANNEL_MAP_AMBISONIC_B_W;
    speakers[2] = SF_CHANNEL_MAP_AMBISONIC_B_Y;
  } else if (!isWav() || sndfile().command(file_.get(), SFC_GET_CHANNEL_MAP_INFO, speakers.data(), size) != SF_TRUE) {
    speakers = defaultSpeakers(info_.format, info_.channels);
  }
  gains_ = stereoGains(speakers);
  StereoGain sum{};
  for (const auto [left, right] : gains_) sum = {sum.left + std::abs(left), sum.right + std::abs(right)};
  gain_ = std::max({1.F, sum.left, sum.right});
  for (StereoGain& channel : gains_) channel = {channel.left / gain_, channel.right / gain_};
}

/// An encoder that writes to a pipe cannot go back to fill in the length. Seeks close in on the end, so that only the
/// last stretch of a long file is decoded.
void Decoder::measureLength() {
  constexpr int64_t kStretch = 1 << 16;
  constexpr int64_t kMostFlacFrames = int64_t{1} << 36;
  const auto reaches = [&](int64_t frame) {
    if (sndfile().seek(file_.get(), frame, SEEK_SET) == frame) return true;
    open();  // libFLAC does not recover from a failed seek.
    return false;
  };
  int64_t count = 0;
  if ((info_.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_FLAC) {
    int64_t step = kStretch;
    for (; step < kMostFlacFrames && reaches(count + step); step *= 2) count += step;
    for (step /= 2; step >= kStretch; step /= 2) count += reaches(count + step) ? step : 0;
    if (count > 0 && !reaches(count)) count = 0;
  }
  constexpr int64_t kFramesPerRead = 4096;
  std::vector<float> samples(kFramesPerRead * info_.channels);
  for (int64_t got = kFramesPerRead; got == kFramesPerRead; count += got) {
    got = std::max<int64_t>(sndfile().read(file_.get(), samples.data(), kFramesPerRead), 0);
  }
  open();
  info_.frames = count;
}

/// Only a WAV's own list of speakers is trusted: libsndfile overruns that of an AIFF or CAF which is too short.
bool Decoder::isWav() const {
  const int type = info_.format & SF_FORMAT_TYPEMASK;
  return type == SF_FORMAT_WAV || type == SF_FORMAT_WAVEX || type == SF_FORMAT_RF64 || type == SF_FORMAT_W64;
}

bool Decoder::isMp3() const {
  // MPEG's layers I to III, also inside a WAV. Headers before libsndfile 1.1 have no names for them.
  const int encoding = info_.format & SF_FORMAT_SUBMASK;
  return encoding >= 0x80 && encoding <= 0x82;
}

void Decoder::seek(int64_t frame) {
  if (!isMp3() || frame == 0 || frame >= length()) return jump(frame);
  // A block of MP3 borrows bits from those before it. mpg123 complains of the first few, which lack theirs.
  constexpr int64_t kRunUp = 16 * 1152;
  const QuietStderr quiet;
  jump(std::max<int64_t>(frame - kRunUp, 0));
  std::vector<StereoFrame> skipped;
  read(frame - cursor_, skipped);
}

void Decoder::jump(int64_t frame) {
  if (frame < length() && sndfile().seek(file_.get(), frame, SEEK_SET) != frame) {
    isDamaged_ = true;
    info_.frames = std::max<int64_t>(frame, 1);
    frame = length();
  }
  cursor_ = std::min(frame, length());
}

bool Decoder::read(size_t count, std::vector<StereoFrame>& frames) {
  const int64_t wanted = std::min(static_cast<int64_t>(count), length() - cursor_);
  if (wanted <= 0) return false;
  const int channels = info_.channels;
  std::vector<float> samples(wanted * channels);
  const int64_t got = std::max<int64_t>(sndfile().read(file_.get(), samples.data(), wanted), 0);
  for (int64_t i = 0; i < got; i++) {
    float left = 0;
    float right = 0;
    for (int channel = 0; channel < channels; channel++) {
      left += samples[i * channels + channel] * gains_[channel].left;
      right += samples[i * channels + channel] * gains_[channel].right;
    }
    frames.push_back({toSample(left), toSample(right)});
  }
  cursor_ += got;
  if (got < wanted) {
    // The length of an MP3 may be only an estimate.
    isDamaged_ |= !isMp3() || cursor_ == 0 || sndfile().error(file_.get()) != SF_ERR_NO_ERROR;
    cursor_ = info_.frames = std::max<int64_t>(cursor_, 1);
  }
  return got > 0;
}

}  // namespace gp::audio
