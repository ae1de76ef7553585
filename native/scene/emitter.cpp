#include "scene/emitter.h"

#include <algorithm>

namespace gp {
namespace {

/// The solution of v' = gravity - drag v over a span of time.
class Flight {
 public:
  Flight(const Emitter::Settings& settings, double seconds) {
    const double decay = settings.drag * seconds;
    const bool isSlight = decay < 1e-4;
    const double coasted = isSlight ? seconds * (1 - decay / 2) : -std::expm1(-decay) / settings.drag;
    const double fallen = isSlight ? seconds * seconds * (0.5 - decay / 6) : (seconds - coasted) / settings.drag;
    const auto kept = static_cast<float>(1 - settings.drag * coasted);
    const auto travel = static_cast<float>(coasted);
    // The fourth lanes add to the age, and keep the lifetime.
    travel_ = Lanes{travel, travel, travel, static_cast<float>(seconds)};
    kept_ = Lanes{kept, kept, kept, 1};
    fall_ = lanes(vec4(settings.gravity.exact() * fallen, 0));
    gain_ = lanes(vec4(settings.gravity.exact() * coasted, 0));
  }

  /// Returns its new position and age.
  Lanes carry(Speck& speck) const {
    auto all = std::bit_cast<std::array<Lanes, 3>>(speck);
    all[0] += all[1] * travel_ + fall_;
    all[1] = all[1] * kept_ + gain_;
    speck = std::bit_cast<Speck>(all);
    return all[0];
  }

 private:
  Lanes travel_{};
  Lanes kept_{};
  Lanes fall_{};
  Lanes gain_{};
};

float greatestScaleOf(const Affine& matrix) {
  return maxOf(vec3(glm::length(matrix.column(0)), glm::length(matrix.column(1)), glm::length(matrix.column(2))));
}

Speck bornAt(Speck speck, const Affine& birthplace, float scale) {
  speck.position = birthplace.point(speck.position);
  speck.motion = vec4(birthplace.direction(speck.motion), speck.motion.w);
  speck.size *= scale;
  return speck;
}

}  // namespace

void Emitter::advanceTo(double time) {
  const double seconds = std::max(time - std::exchange(time_, time), 0.0);
  if (seconds > 0 || !unborn_.empty()) step(seconds, isShown());
  refresh();
}

void Emitter::keepUp(double time) {
  constexpr double kLongestLag = 0.25;
  if (time - time_ > kLongestLag) advanceTo(time);
}

void Emitter::burst(size_t wanted, double time) {
  constexpr uint64_t kFirstOfBursts = uint64_t{1} << 63U;
  keepUp(time);
  followEmitter();
  const Affine place = birthplace(pose());
  for (size_t left = std::min(wanted, room()); left > 0; left--) {
    const Speck speck = newborn(settings_->births, kFirstOfBursts + bursted_++);
    unborn_.push_back({bornAt(speck, place, greatestScaleOf(place)), time});
  }
}

void Emitter::fastForward(double seconds) {
  step(0, false);
  lastPose_.reset();
  step(seconds, true);
  // It is often moved into place afterwards, which must leave no trail.
  lastPose_.reset();
  refresh();
}

void Emitter::reset(double time) {
  editSpecks().clear();
  unborn_.clear();
  lastPose_.reset();
  time_ = time;
  owed_ = 0;
  streamed_ = bursted_ = 0;
  spread_ = {};
  refresh();
}

size_t Emitter::room() const {
  const auto most = static_cast<size_t>(settings_->maxCount);
  return most - std::min(most, count());
}

WorldMatrix Emitter::toWorld() const { return isLocal() ? pose() : WorldMatrix::at({}, anchor_); }

float Emitter::sizeScale() const { return isLocal() ? greatestScaleOf(pose().rounded) : 1; }

Affine Emitter::birthplace(const WorldMatrix& emitterPose) const {
  return isLocal() ? Affine{} : emitterPose.from(anchor_);
}

void Emitter::followEmitter() {
  constexpr double kLeash = 64;
  const dvec3 position = pose().position();
  if (isLocal() || (count() > 0 && glm::distance(position, anchor_) < kLeash)) return;
  const vec3 shift = std::exchange(anchor_, position) - position;
  for (Speck& speck : editSpecks()) speck.position += shift;
  for (Unborn& unborn : unborn_) unborn.speck.position += shift;
  spread_ = {spread_.min + shift, spread_.max + shift};
}

void Emitter::step(double seconds, bool emits) {
  followEmitter();
  moveAll(seconds);
  for (const Unborn& unborn : std::exchange(unborn_, {})) admit(unborn.speck, std::max(time_ - unborn.time, 0.0));
  if (seconds == 0) return;
  if (emits && settings_->emitting != 0) emitOver(seconds);
  lastPose_ = emits ? std::optional(pose()) : std::nullopt;
}

void Emitter::moveAll(double seconds) {
  const Flight flight(*settings_, seconds);
  std::vector<Speck>& all = editSpecks();
  Lanes low = lanes(vec4(kInfinity));
  Lanes high = -low;
  size_t kept = 0;
  for (Speck speck : all) {
    const Lanes place = flight.carry(speck);
    if (!(place[3] < 1)) continue;
    low = place < low ? place : low;
    high = place > high ? place : high;
    all[kept++] = speck;
  }
  all.resize(kept);
  spread_ = {fromLanes(low), fromLanes(high)};
  if (kept == 0) largest_ = fastest_ = 0;
  if (settings_->stretch == 0) return;
  float most = 0;
  for (const Speck& speck : all) most = std::max(most, glm::dot(vec3(speck.motion), vec3(speck.motion)));
  fastest_ = std::sqrt(most);
}

void Emitter::emitOver(double seconds) {
  // So that a birth which is due exactly now is not put off by rounding.
  constexpr double kSlack = 1e-7;
  const Settings& settings = *settings_;
  if (settings.rate == 0) return;
  const double total = owed_ + settings.rate * seconds;
  const double due = std::floor(total + kSlack);
  owed_ = total - due;
  streamed_ += static_cast<uint64_t>(std::min(due, 1e18));
  // Only the youngest can be alive still, and have room.
  const double longestLife = std::max(settings.births.lifetime.min, settings.births.lifetime.max);
  const auto births =
      static_cast<size_t>(std::min({due, settings.rate * longestLife + 1, static_cast<double>(room())}));
  const Affine from = birthplace(lastPose_.value_or(pose()));
  const Affine to = birthplace(pose());
  const float fromScale = greatestScaleOf(from);
  const float toScale = greatestScaleOf(to);
  for (size_t younger = births; younger-- > 0;) {
    const double age = std::max(owed_ + static_cast<double>(younger), 0.0) / settings.rate;
    const auto back = static_cast<float>(std::min(age / seconds, 1.0));
    Affine place;
    for (size_t i = 0; i < 3; i++) place.rows[i] = to.rows[i] + (from.rows[i] - to.rows[i]) * back;
    admit(bornAt(newborn(settings.births, streamed_ - younger), place, glm::mix(toScale, fromScale, back)), age);
  }
}

void Emitter::admit(Speck speck, double age) {
  Flight(*settings_, age).carry(speck);
  if (!(speck.age < 1)) return;
  editSpecks().push_back(speck);
  spread_.add(speck.position);
  largest_ = std::max(largest_, speck.size);
  fastest_ = std::max(fastest_, glm::length(vec3(speck.motion)));
}

void Emitter::refresh() {
  constexpr double kHalfDiagonal = 0.7072;
  const Settings& settings = *settings_;
  const auto reach =
      static_cast<float>(sizeScale() * (kHalfDiagonal * largest_ * std::ranges::max(settings.sizes.used()) +
                                        settings.stretch * fastest_ / 2));
  Box bounds = spread_.transformed(toWorld().rounded);
  bounds = {bounds.min - reach, bounds.max + reach};
  // Sorted by where it stands, which is steadier than the middle of its particles, unless it has left them behind.
  const dvec3 place = glm::min(glm::max(pose().position(), dvec3(bounds.min)), dvec3(bounds.max));
  occupy(WorldMatrix::at({}, place), bounds);
}

std::vector<double> Emitter::positions() const {
  const WorldMatrix world = toWorld();
  std::vector<double> all;
  const auto list = [&](const Speck& speck) {
    const dvec3 position = world.position() + dvec3(world.rounded.direction(speck.position));
    all.insert(all.end(), {position.x, position.y, position.z});
  };
  for (const Speck& speck : specks()) list(speck);
  for (const Unborn& unborn : unborn_) list(unborn.speck);
  return all;
}

void Emitter::bind(const gl::Program& program) const {
  const Settings& settings = *settings_;
  std::array<vec4, kMostKeys> colorsAndOpacities{};
  std::array<vec4, kMostKeys> paletteAndSizes{};
  for (size_t i = 0; i < kMostKeys; i++) {
    colorsAndOpacities[i] = vec4(settings.colors.all[i].get(), settings.opacities.all[i]);
    paletteAndSizes[i] = vec4(settings.palette.all[i].get(), settings.sizes.all[i] * sizeScale());
  }
  program.setAll<vec4>("colorsAndOpacities", colorsAndOpacities);
  program.setAll<vec4>("paletteAndSizes", paletteAndSizes);
  program.set("keyCounts",
              vec4(settings.colors.count, settings.opacities.count, settings.palette.count, settings.sizes.count));
  program.set("sheet", vec3(settings.columns, settings.rows, settings.hasRandomFrames));
  program.set("stretch", static_cast<float>(settings.stretch));
}

}  // namespace gp
