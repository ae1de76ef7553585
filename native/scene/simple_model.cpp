#include "scene/simple_model.h"

#include "scene/dressing.h"

namespace gp {

bool SimpleModel::set(std::shared_ptr<Primitive> primitive, vec3 size) {
  const bool reshapes = !primitive_ || primitive_->geometry != primitive->geometry || size != size_ ||
                        !primitive_->material->isHookedLike(*primitive->material);
  // A shape that is replaced a second time while it is shown is taken to be animated.
  if (scene_ != nullptr && primitive_->geometry != primitive->geometry)
    item_.isRestless = std::exchange(wasReplaced_, true);
  if (reshapes) leaveScene();
  dress(item_, scene_, *primitive);
  primitive_ = std::move(primitive);
  size_ = size;
  return reshapes;
}

void SimpleModel::setShaderData(std::optional<uint32_t> /*socket*/, vec4 data) { giveShaderData(item_, scene_, data); }

void SimpleModel::leaveScene() {
  if (scene_ != nullptr) scene_->remove(item_);
  scene_ = nullptr;
}

void SimpleModel::place(const Placement& placement) {
  Instance& instance = item_.instance;
  if (placement.surface != nullptr) tint(item_, scene_, *placement.surface);
  if (placement.scene != scene_) leaveScene();
  if (!primitive_) return;
  const bool moves = item_.moveTo({placement.world.rounded.scaled(size_), placement.world.residue});
  const bool stays =
      placement.surface != nullptr && scene_ != nullptr && !moves && placement.castsShadow == item_.castsShadow;
  instance.receivesShadow = placement.receivesShadow ? 1 : 0;
  item_.mirrored = placement.mirrored;
  enrol(item_, scene_, placement, placement.showing);
  item_.reflector = placement.reflectorOf(0);
  scene_ = placement.scene;
  if (scene_ != nullptr && !stays) {
    Box bounds = primitive_->geometry->bounds().transformed(instance.matrix);
    if (item_.hookData) bounds = placeHooks(item_, placement.world, Affine{}.scaled(size_), bounds);
    scene_->put(item_, bounds, placement.castsShadow);
  }
}

}  // namespace gp
