#pragma once

#include "scene/scene.h"

// Changes to how an item looks. They redraw the shadows of `scene`, which may be null, only where its outline changes.

namespace gp {

inline HookData& hookDataOf(Item& item) {
  if (!item.hookData) item.hookData = std::make_unique<HookData>();
  return *item.hookData;
}

/// The item's old primitive must still exist, and have the same geometry. It must be in no scene if its hooks change.
inline void dress(Item& item, Scene* scene, Primitive& primitive) {
  if (primitive.material->hooks() != nullptr) hookDataOf(item);
  if (scene != nullptr && item.primitive->material->outline() != primitive.material->outline()) {
    scene->noteChangedOutline(item);
  }
  if (scene != nullptr && item.primitive != &primitive) scene->noteChangedKind(item);
  item.primitive = &primitive;
}

/// Tells the item whose it is.
inline void enrol(Item& item, Scene* scene, const Placement& placement, Showing showing) {
  if (scene != nullptr && showing.layers != item.showing.layers) scene->noteChangedLayers(item, showing.layers);
  if (scene != nullptr && item.reflector != placement.reflectorOf(item.part)) scene->noteChangedKind(item);
  if (scene != nullptr && showing.lodBias != item.showing.lodBias) scene->noteChangedOutline(item);
  item.node = placement.slot;
  item.serial = placement.serial;
  item.showing = showing;
}

inline void giveShaderData(Item& item, Scene* scene, vec4 data) {
  if (std::exchange(hookDataOf(item).shaderData, data) == data || scene == nullptr) return;
  const ShaderHooks* hooks = item.primitive->material->hooks();
  if (hooks != nullptr && hooks->outlineReadsShaderData()) scene->noteChangedOutline(item);
}

/// Tells an item with hook data where its object is. Returns its bounds in the world, with room for its hooks.
inline Box placeHooks(Item& item, const WorldMatrix& object, const Affine& shape, const Box& bounds) {
  item.hookData->object = object;
  item.hookData->shape = shape;
  const float margin = item.primitive->material->data().boundsMargin;
  vec3 reach(0);
  for (int axis = 0; axis < 3; axis++) reach += margin * glm::abs(object.rounded.column(axis));
  return bounds.empty() ? bounds : Box{bounds.min - reach, bounds.max + reach};
}

inline void tint(Item& item, Scene* scene, const SurfaceRow& surface) {
  Instance& instance = item.instance;
  const vec4 color(surface.color.get(), surface.opacity);
  if (scene != nullptr && color.a != instance.baseColor.a &&
      item.primitive->material->data().alphaMode != AlphaMode::Opaque) {
    scene->noteChangedOutline(item);
  }
  const Instance old = instance;
  instance.baseColor = color;
  instance.metalness = static_cast<float>(surface.metalness);
  instance.roughness = static_cast<float>(surface.roughness);
  instance.emissive = surface.emissive.get();
  if (scene != nullptr && item.hookData && item.primitive->material->hookCutsOut() &&
      std::tie(old.baseColor, old.metalness, old.roughness, old.emissive) !=
          std::tie(instance.baseColor, instance.metalness, instance.roughness, instance.emissive)) {
    scene->noteChangedOutline(item);
  }
}

}  // namespace gp
