#pragma once

#include <functional>
#include <vector>

#include "render/shadow_box.h"
#include "render/view.h"

namespace gp {

/// Gives the bounds of what is in view, relative to the view's origin and after a transform.
using Receivers = std::function<Box(const Affine&)>;

/// A shadow map that serves up to a depth of the view.
struct Cascade {
  ShadowBox box;
  float end = kInfinity;
};

/// Places the maps of one directional light. Each moves by whole texels of a grid that is fixed in the world, so that
/// shadows do not shimmer, and what has been drawn can be kept.
struct CascadePlanner {
  /// With the light's axes, texels and faces.
  ShadowBox pattern;
  /// A point of the grid.
  dvec3 anchor;
  float distance;
  int mostCascades;
  bool isSoft;
  /// Whether the air receives shadows too.
  bool isFoggy;

  /// A box that the script has given in the space of a light at `position`.
  [[nodiscard]] ShadowBox fixed(dvec3 position, const Box& volume) const;
  /// As few as give sharp shadows on all that the camera sees, from near to far.
  [[nodiscard]] std::vector<Cascade> fitted(const View& camera, const Receivers& visible) const;

 private:
  /// `center` is along the light's axes from the anchor.
  [[nodiscard]] ShadowBox snapped(dvec3 center, dvec3 steps, vec3 sides) const;
  /// `wanted` is along the light's axes around `origin`.
  [[nodiscard]] ShadowBox steadied(dvec3 origin, Box wanted, bool isCascade) const;
  [[nodiscard]] ShadowBox aroundSlice(const View& camera, float start, float end) const;
};

}  // namespace gp
