#pragma once

#include "bindings/call.h"
#include "scene/model.h"

namespace gp::bindings {

/// For changing a model's pose or flags, which the next update then takes in.
inline Animator& animate(World& world, Handle node) {
  auto& model = world.nodes.component<Model>(node);
  if (!model.awaitsUpdate()) world.nodes.prepareLater(node);
  return model.animate();
}

/// Writes a node's translation, rotation, scale and weights. Returns what is left of `out`.
inline std::span<float> storeNode(const Pose& pose, uint32_t node, std::span<float> out) {
  const auto [t, r, s, firstWeight, weightCount] = pose.nodes[node];
  const std::array numbers{t.x, t.y, t.z, r.x, r.y, r.z, r.w, s.x, s.y, s.z};
  require(out.size() >= numbers.size() + weightCount, "the array must have room for the node");
  std::ranges::copy(pose.weightsOf(node), std::ranges::copy(numbers, out.begin()).out);
  return out.subspan(numbers.size() + weightCount);
}

}  // namespace gp::bindings
