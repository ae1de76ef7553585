#pragma once

#include "scene/item.h"

namespace gp {

/// Its bounds relative to an origin, for fitting shadows.
inline Box boundsAround(dvec3 origin, const Item& item) {
  // Far out, bounds are rounded so coarsely that they would blur the shadows of small things.
  const bool isFarOut = roundingNear(origin) > 1e-3F;
  if (isFarOut && !item.isSprite && !item.isCloud && item.deformation == nullptr && !item.hookData)
    return item.primitive->geometry->bounds().transformed(item.world().from(origin));
  return {dvec3(item.bounds.min) - origin, dvec3(item.bounds.max) - origin};
}

}  // namespace gp
