#pragma once

#include "render/depth_only.h"
#include "scene/octree.h"

namespace gp {

/// Fills `casters` with the items that cast shadows within `planes` of a light's frustum, which looks along `forward`
/// and is relative to `origin`.
inline void gatherCasters(gl::Device& device, const Octree& items, dvec3 origin, const Frustum& frustum,
                          unsigned planes, vec3 forward, const std::optional<LevelRule>& levels, DrawList& casters) {
  {
    const Stopwatch stopwatch(device.stats.engineMs);
    casters.begin(origin, forward, false);
    casters.allowLevels(levels);
    items.query(inWorld(origin, frustum), planes, [&](const Item& item) {
      if (item.castsShadow) casters.add(item);
    });
    casters.build();
  }
  casters.upload(device);
}

/// Replaces the depth of the bound framebuffer with theirs.
inline void drawCasters(gl::Device& device, DrawList& casters, const mat4& viewProjection, MeshPass::Faces faces) {
  gl::Device::setState(gl::Depth::TestAndWrite, gl::Blend::Off);
  glClear(GL_DEPTH_BUFFER_BIT);
  MeshPass depth = depthOnly(viewProjection);
  depth.faces = faces;
  casters.draw(device, DrawList::Queue::Opaque, depth);
}

}  // namespace gp
