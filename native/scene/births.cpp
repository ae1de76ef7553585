#include "scene/births.h"

namespace gp {
namespace {

/// SplitMix64 (Steele, Lea and Flood), which gives a stream from any start.
class BirthDice {
 public:
  BirthDice(uint64_t seed, uint64_t number) : state_(seed) {
    state_ = bits() ^ number;
    state_ = bits();
  }

  /// From 0 up to 1.
  float share() { return static_cast<float>(bits() >> 40U) * 0x1p-24F; }
  float within(BirthSettings::Range range) { return static_cast<float>(range.min + (range.max - range.min) * share()); }

 private:
  uint64_t bits() {
    uint64_t z = state_ += 0x9E3779B97F4A7C15U;
    z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9U;
    z = (z ^ (z >> 27U)) * 0x94D049BB133111EBU;
    return z ^ (z >> 31U);
  }

  uint64_t state_;
};

/// A position and a direction, each spread evenly, from three numbers between 0 and 1.
std::pair<vec3, vec3> startIn(const BirthSettings& settings, vec3 lots) {
  const vec3 up(0, 1, 0);
  const vec3 outwards(std::cos(2 * kPi * lots.x), 0, std::sin(2 * kPi * lots.x));
  const auto tilted = [&](float lowest) {
    const float height = glm::mix(1.0F, lowest, lots.y);
    return up * height + outwards * std::sqrt(std::max(1 - height * height, 0.0F));
  };
  const auto radius = static_cast<float>(settings.radius);
  switch (static_cast<BirthSettings::Shape>(settings.shape)) {
    case BirthSettings::Shape::Sphere:
      return {tilted(-1) * radius * std::cbrt(lots.z), tilted(-1)};
    case BirthSettings::Shape::Box:
      return {(lots - 0.5F) * settings.boxSize.get(), up};
    case BirthSettings::Shape::Cone:
      return {outwards * radius * std::sqrt(lots.y), tilted(static_cast<float>(std::cos(settings.coneAngle)))};
    case BirthSettings::Shape::Disc:
      return {outwards * radius * std::sqrt(lots.y), up};
    default:
      return {vec3(0), tilted(-1)};
  }
}

}  // namespace

Speck newborn(const BirthSettings& settings, uint64_t number) {
  constexpr float kShortestLife = 1e-6F;
  BirthDice dice(static_cast<uint64_t>(settings.seed), number);
  // Braces fix the order in which the dice are thrown.
  const auto [position, direction] = startIn(settings, vec3{dice.share(), dice.share(), dice.share()});
  const float speed = dice.within(settings.speed);
  return {.position = position,
          .motion = vec4(direction * speed, 1 / std::max(dice.within(settings.lifetime), kShortestLife)),
          .angle = dice.within(settings.angle),
          .spin = dice.within(settings.spin),
          .size = dice.within(settings.size),
          .lot = dice.share()};
}

}  // namespace gp
