#include "audio/output.h"

#include <algorithm>

#include "core/check.h"
#include "platform/system/quiet_stderr.h"

namespace gp::audio {
namespace {

/// The lowest that OpenAL takes, since a stand-in only keeps time.
constexpr int kStandInRate = 8000;
constexpr std::chrono::milliseconds kBetweenAttempts{1000};

std::unique_ptr<Connection> connectQuietly(int rate, const std::string& name) {
  const QuietStderr quiet;
  return Connection::open(rate, name);
}

}  // namespace

std::shared_ptr<Output> Output::open(int rate, const std::string& name) {
  auto connection = connectQuietly(rate, name);
  return connection ? std::make_shared<Output>(std::move(connection), name) : nullptr;
}

double Output::blockSeconds() const {
  const std::scoped_lock lock(mutex_);
  return connection_->blockSeconds();
}

void Output::watch() {
  const auto lock = use();
  noteProgress();
  leaveLostDevice();
  if (connection_->isDevice()) return;
  using Frames = std::chrono::duration<int64_t, std::ratio<1, kStandInRate>>;
  const auto due = std::chrono::floor<Frames>(Clock::now() - standInTime_);
  standInTime_ += due;
  std::vector<float> unheard(2 * std::min<int64_t>(due.count(), kStandInRate));
  if (!unheard.empty()) render(unheard);
}

bool Output::reconnect() {
  {
    const auto lock = use();
    // The caller learns of every loss, even if another device is to be had at once.
    if (leaveLostDevice()) return false;
    if (connection_->isDevice()) return true;
    if (Clock::now() < nextAttempt_) return false;
  }
  auto device = connectQuietly(0, name_);
  const auto lock = use();
  nextAttempt_ = Clock::now() + kBetweenAttempts;
  if (!device || device->isLost()) return false;
  noteProgress();
  moveTo(std::move(device));
  return true;
}

std::unique_lock<std::recursive_mutex> Output::use() const {
  std::unique_lock lock(mutex_);
  connection_->makeCurrent();
  return lock;
}

bool Output::leaveLostDevice() {
  if (!connection_->isLost()) return false;
  auto standIn = Connection::open(kStandInRate);
  if (!standIn) return false;
  moveTo(std::move(standIn));
  standInTime_ = Clock::now();
  // The system may need a moment to choose its next device.
  nextAttempt_ = std::max(nextAttempt_, standInTime_ + kBetweenAttempts / 4);
  return true;
}

void Output::noteProgress() {
  std::vector<std::pair<Source*, Source::Progress>> noted;
  noted.reserve(sources_.size());
  for (Source* source : sources_) {
    const int offset = source->read(AL_SAMPLE_OFFSET);
    noted.push_back({source, {source->read(AL_SOURCE_STATE) == AL_PLAYING, offset}});
  }
  // Asked last, since a loss at any time before has stopped them.
  if (connection_->isLost()) return;
  for (const auto& [source, progress] : noted) source->progress_ = progress;
}

void Output::moveTo(std::unique_ptr<Connection> connection) {
  connection_ = std::move(connection);
  connection_->makeCurrent();
  for (Buffer* buffer : buffers_) buffer->create(buffer->copy_);
  for (Source* source : sources_) source->create();
}

Buffer::Buffer(std::shared_ptr<Output> output, ALenum format, std::span<const std::byte> samples, int rate)
    : output_(std::move(output)),
      format_(format),
      rate_(rate),
      frames_(static_cast<int>(samples.size() / (format == AL_FORMAT_MONO16 ? 2 : 4))) {
  if (output_->wantsDevice_) copy_.assign(samples.begin(), samples.end());
  const auto lock = output_->use();
  create(samples);
  if (al().getError() == AL_OUT_OF_MEMORY) {
    al().deleteBuffers(1, &name_);
    throw std::runtime_error("there is not enough memory for the sound");
  }
  output_->buffers_.insert(this);
}

Buffer::~Buffer() {
  const auto lock = output_->use();
  al().deleteBuffers(1, &name_);
  output_->buffers_.erase(this);
}

void Buffer::create(std::span<const std::byte> samples) {
  name_ = 0;
  al().genBuffers(1, &name_);
  al().bufferData(name_, format_, samples.data(), static_cast<ALsizei>(samples.size()), rate_);
}

Source::Source(std::shared_ptr<Output> output) : output_(std::move(output)) {
  const auto lock = output_->use();
  create();
  al().getError();
  require(name_ != 0, "too many sounds are open; dispose of some");
  output_->sources_.insert(this);
}

Source::~Source() {
  const auto lock = output_->use();
  al().deleteSources(1, &name_);
  output_->sources_.erase(this);
}

void Source::create() {
  // The highest volume, times more than the gain of any mix of speakers.
  constexpr float kMaxGain = 16 * 32;
  name_ = 0;
  al().genSources(1, &name_);
  al().sourcei(name_, AL_SOURCE_RELATIVE, AL_TRUE);
  al().sourcef(name_, AL_MAX_GAIN, kMaxGain);
  // Mono is placed all the same.
  al().sourcei(name_, AL_DIRECT_CHANNELS_SOFT, output_->connection_->directChannels());
  al().sourcei(name_, AL_LOOPING, static_cast<int>(isLooping_));
  al().source3f(name_, AL_POSITION, place_[0], place_[1], place_[2]);
  for (const auto& [property, value] : settings_) al().sourcef(name_, property, value);
  for (const Buffer* buffer : queue_) al().sourceQueueBuffers(name_, 1, &buffer->name_);
  if (!progress_.isPlaying) return;
  al().sourcei(name_, AL_SAMPLE_OFFSET, progress_.offset);
  al().sourcePlay(name_);
}

int Source::read(ALenum property) const {
  ALint value = 0;
  al().getSourcei(name_, property, &value);
  return value;
}

int Source::get(ALenum property) const {
  const auto lock = output_->use();
  const int value = read(property);
  return output_->leaveLostDevice() ? read(property) : value;
}

void Source::set(ALenum property, float value) {
  const auto lock = output_->use();
  al().sourcef(name_, property, settings_[property] = value);
}

void Source::setLooping(bool isLooping) {
  const auto lock = output_->use();
  isLooping_ = isLooping;
  al().sourcei(name_, AL_LOOPING, static_cast<int>(isLooping));
}

void Source::place(float x, float y, float z) {
  const auto lock = output_->use();
  place_ = {x, y, z};
  al().source3f(name_, AL_POSITION, x, y, z);
}

void Source::play() {
  const auto lock = output_->use();
  progress_ = {.isPlaying = true};
  al().sourcePlay(name_);
}

void Source::clear() {
  const auto lock = output_->use();
  al().sourceRewind(name_);
  al().sourcei(name_, AL_BUFFER, 0);
  queue_.clear();
  progress_ = {};
}

void Source::enqueue(const Buffer& buffer) {
  const auto lock = output_->use();
  queue_.push_back(&buffer);
  al().sourceQueueBuffers(name_, 1, &buffer.name_);
}

int Source::dropHeard() {
  const auto lock = output_->use();
  const int heard = std::min(get(AL_BUFFERS_PROCESSED), static_cast<int>(queue_.size()));
  for (int i = 0; i < heard; i++) {
    ALuint name = 0;
    al().sourceUnqueueBuffers(name_, 1, &name);
    progress_.offset = std::max(progress_.offset - queue_.front()->frames_, 0);
    queue_.pop_front();
  }
  return heard;
}

}  // namespace gp::audio
