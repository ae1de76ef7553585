#pragma once

#include "scene/births.h"

namespace gp {

/// Gives birth to particles and moves them. Each step solves their motion exactly, so its length does not matter.
/// Times are in seconds.
class Emitter : public Cloud {
 public:
  static constexpr size_t kMostKeys = 16;

  template <class Key>
  struct Keys {
    [[nodiscard]] std::span<const Key> used() const { return std::span(all).first(static_cast<size_t>(count)); }

    double count;
    std::array<Key, kMostKeys> all;
  };

  /// See src/script/api/particles/emitter-settings.ts.
  struct Settings {
    BirthSettings births;
    double rate;
    double emitting;
    double maxCount;
    Double3 gravity;
    double drag;
    double isLocal;
    double sorts;
    double stretch;
    double columns;
    double rows;
    double hasRandomFrames;
    Keys<double> sizes;
    Keys<double> opacities;
    Keys<Double3> colors;
    Keys<Double3> palette;
  };

  Emitter(Block<Settings> settings, double time) : settings_(std::move(settings)), time_(time) {}

  /// The node graph must be up to date for each of these.
  void advanceTo(double time);
  /// Advances only if drawing has not done so lately, since the emitter may yet move before this frame is drawn.
  void keepUp(double time);
  void burst(size_t wanted, double time);
  /// Runs for so long without the clock, whether or not it is shown.
  void fastForward(double seconds);
  /// Removes all particles, and starts the seed's sequence again.
  void reset(double time);

  [[nodiscard]] size_t count() const { return specks().size() + unborn_.size(); }
  /// Of each particle, in the world.
  [[nodiscard]] std::vector<double> positions() const;
  [[nodiscard]] std::string_view vertexFile() const override { return "particles/particles.vert.glsl"; }

 private:
  /// One of a burst, which waits for the next step.
  struct Unborn {
    Speck speck;
    double time;
  };

  [[nodiscard]] WorldMatrix toWorld() const override;
  [[nodiscard]] bool sorts() const override { return settings_->sorts != 0; }
  void bind(const gl::Program& program) const override;
  void refresh() override;

  [[nodiscard]] bool isLocal() const { return settings_->isLocal != 0; }
  [[nodiscard]] size_t room() const;
  [[nodiscard]] float sizeScale() const;
  [[nodiscard]] Affine birthplace(const WorldMatrix& emitterPose) const;
  void followEmitter();
  void step(double seconds, bool emits);
  void moveAll(double seconds);
  void emitOver(double seconds);
  void admit(Speck speck, double age);

  Block<Settings> settings_;
  double time_;
  /// Where it was at the last step, if it was shown.
  std::optional<WorldMatrix> lastPose_;
  /// What particles in world space are relative to.
  dvec3 anchor_{0};
  std::vector<Unborn> unborn_;
  /// The part of a birth that the last step left over.
  double owed_ = 0;
  /// Bursts count apart, so that they do not change the steady stream.
  uint64_t streamed_ = 0;
  uint64_t bursted_ = 0;
  /// Of the particles, in their own space. The last two may overstate.
  Box spread_;
  float largest_ = 0;
  float fastest_ = 0;
};

}  // namespace gp
