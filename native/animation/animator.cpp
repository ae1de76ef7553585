#include "animation/animator.h"

#include <algorithm>

namespace gp {

Pose& Animator::evaluate() {
  if (layers_.empty()) return pose_;
  if (std::ranges::none_of(layers_, [](const Layer& layer) { return layer.fade && *layer.fade < 1; })) {
    beforeFade_.reset();
  } else if (beforeFade_) {
    pose_ = *beforeFade_;
  } else {
    beforeFade_ = pose_;
  }
  for (const Layer& layer : layers_) {
    if (!layer.fade) {
      layer.clip->apply(layer.time, pose_);
      continue;
    }
    thread_local Pose alone;
    alone = rest_;
    layer.clip->apply(layer.time, alone);
    pose_.blendTowards(alone, *layer.fade);
    // A finished fade leaves nothing of what came before, for the fades that interrupted it either.
    if (beforeFade_ && *layer.fade >= 1) *beforeFade_ = pose_;
  }
  layers_.clear();
  return pose_;
}

}  // namespace gp
