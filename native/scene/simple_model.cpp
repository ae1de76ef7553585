#include "scene/simple_model.h"

namespace gp {

void SimpleModel::set(std::shared_ptr<Primitive> primitive, vec3 size) {
  leaveScene();
  primitive_ = std::move(primitive);
  item_.primitive = primitive_.get();
  size_ = size;
}

void SimpleModel::leaveScene() {
  if (scene_ != nullptr) scene_->remove(item_);
  scene_ = nullptr;
}

void SimpleModel::place(const Placement& placement) {
  Instance& instance = item_.instance;
  if (const SurfaceRow* surface = placement.surface) {
    instance.baseColor = vec4(surface->color.get(), surface->opacity);
    instance.metalness = static_cast<float>(surface->metalness);
    instance.roughness = static_cast<float>(surface->roughness);
    instance.emissive = surface->emissive.get();
  }
  if (placement.scene != scene_) leaveScene();
  if (!primitive_) return;
  instance.matrix = placement.world.scaled(size_);
  instance.receivesShadow = placement.receivesShadow ? 1 : 0;
  item_.mirrored = instance.matrix.determinant() < 0;
  item_.node = placement.slot;
  item_.reflector = placement.reflector;
  scene_ = placement.scene;
  if (scene_ != nullptr) {
    scene_->put(item_, primitive_->geometry->bounds().transformed(instance.matrix), placement.castsShadow);
  }
}

}  // namespace gp
