#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "animation/clip.h"

namespace gp {

/// One clip at one moment.
struct Layer {
  std::shared_ptr<const Clip> clip;
  float time = 0;
  /// Without it the clip overwrites what it animates. With it, the whole pose moves this far from what the earlier
  /// layers made towards the clip played alone, which is a cross-fade.
  std::optional<float> fade;
};

/// A model's pose. Layers are applied late, so that many models can be posed at once on all cores.
class Animator {
 public:
  /// `rest` must outlive the animator.
  explicit Animator(const Pose& rest) : rest_(rest), pose_(rest) {}

  /// The layers to apply next, empty. Any that were waiting are applied first.
  std::vector<Layer>& nextLayers() {
    evaluate();
    return layers_;
  }
  /// Makes the present pose the one that the next cross-fade leaves, whatever became of the last.
  void beginFade() { beforeFade_.reset(); }
  /// Applies the waiting layers.
  Pose& evaluate();
  [[nodiscard]] const Pose& pose() const { return pose_; }

 private:
  const Pose& rest_;
  Pose pose_;
  std::vector<Layer> layers_;
  /// The pose when a cross-fade began, from which each of its frames starts.
  std::optional<Pose> beforeFade_;
};

}  // namespace gp
