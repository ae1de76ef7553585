#include "audio/decoder.h"

#include <algorithm>
#include <cmath>

#include "audio/quiet_stderr.h"
#include "core/check.h"
#include "core/shared_library.h"

namespace gp::audio {
namespace {

struct Sndfile {
  SharedLibrary library{"libsndfile.so.1", "sound needs libsndfile (on Debian, the package libsndfile1)"};
  decltype(&sf_open) open = library.find("sf_open");
  decltype(&sf_close) close = library.find("sf_close");
  decltype(&sf_error) error = library.find("sf_error");
  decltype(&sf_strerror) describeError = library.find("sf_strerror");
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

Decoder::Decoder(const std::string& path) {
  const QuietStderr quiet;
  file_.reset(sndfile().open(path.c_str(), SFM_READ, &info_));
  if (!file_ && sndfile().error(nullptr) == SF_ERR_SYSTEM) throw std::runtime_error(sndfile().describeError(nullptr));
  require(file_ != nullptr, "it is damaged, or not a WAV, Ogg, FLAC or MP3 file");
  require(info_.channels == 1 || info_.channels == 2, "it has more than two channels");
  require(rate() >= 1000 && rate() <= 384000, "its sample rate is not from 1 to 384 kHz");
  require(length() > 0, "it is damaged, or holds no sound");
  require(length() < SF_COUNT_MAX, "it is damaged or cut short: its length is unknown");
}

bool Decoder::isMp3() const {
  constexpr int kMpegFormat = 0x230000;
  return (info_.format & SF_FORMAT_TYPEMASK) == kMpegFormat;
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
    frames.push_back({toSample(samples[i * channels]), toSample(samples[(i + 1) * channels - 1])});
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
