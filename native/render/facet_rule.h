#pragma once

#include <optional>

#include "render/tone_mapping.h"
#include "render/view.h"
#include "resources/facets.h"
#include "scene/node_graph.h"
#include "scene/scene.h"

namespace gp {

/// Says which items may have each face lit once, and stay within two steps of an sRGB byte.
/// Over a flat face under even light, all that changes is the direction to the eye. So the rule bounds how fast any
/// colour can change with that direction, under this scene's lights, and compares that with the angle that a face
/// spans.
class FacetRule {
 public:
  /// Nothing where light varies from place to place, or a tone curve could magnify the error.
  static std::optional<FacetRule> of(const NodeGraph& nodes, const Scene& scene, const View& view,
                                     const ToneMapping& toneMapping);

  /// `center` is that of its bounds, relative to the view's origin. Null if each pixel must be lit.
  [[nodiscard]] Facets* facetsOf(const Item& item, vec3 center) const;

 private:
  static constexpr int kRoughnessSteps = 32;

  /// Steps of a byte for each radian, at the most.
  struct Rates {
    float dielectric = 0;
    float metal = 0;
  };

  vec4 nearPlane_{0};
  bool hasParallelRays_ = false;
  /// Each is for the least roughness of its step.
  std::array<Rates, kRoughnessSteps + 1> rates_;
};

}  // namespace gp
