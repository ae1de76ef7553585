#pragma once

#include "scene/scene.h"

// Changes to how an item looks. They redraw the shadows of `scene`, which may be null, only where its outline changes.

namespace gp {

/// The item's old primitive must still exist, and have the same geometry.
inline void dress(Item& item, Scene* scene, Primitive& primitive) {
  if (scene != nullptr && item.primitive->material->outline() != primitive.material->outline()) {
    scene->noteChangedOutline(item);
  }
  item.primitive = &primitive;
}

/// Tells the item whose it is.
inline void enrol(Item& item, Scene* scene, const Placement& placement, Showing showing) {
  if (scene != nullptr && showing.layers != item.showing.layers) scene->noteChangedLayers(item, showing.layers);
  item.node = placement.slot;
  item.serial = placement.serial;
  item.showing = showing;
}

inline void tint(Item& item, Scene* scene, const SurfaceRow& surface) {
  Instance& instance = item.instance;
  const vec4 color(surface.color.get(), surface.opacity);
  if (scene != nullptr && color.a != instance.baseColor.a &&
      item.primitive->material->data().alphaMode != AlphaMode::Opaque) {
    scene->noteChangedOutline(item);
  }
  instance.baseColor = color;
  instance.metalness = static_cast<float>(surface.metalness);
  instance.roughness = static_cast<float>(surface.roughness);
  instance.emissive = surface.emissive.get();
}

}  // namespace gp
