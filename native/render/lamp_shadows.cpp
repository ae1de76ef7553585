#include "render/lamp_shadows.h"

#include "render/casters.h"

#include <stdexcept>

namespace gp {
namespace {

// These two are also in lighting/local.glsl.
constexpr float kLampNear = 0.05F;

mat4 lampView(vec3 ahead) {
  const vec3 right = glm::normalize(glm::cross(ahead, std::abs(ahead.y) < 0.99F ? vec3(0, 1, 0) : vec3(1, 0, 0)));
  return Affine{{vec4(right, 0), vec4(glm::cross(right, ahead), 0), vec4(-ahead, 0)}}.toMat4();
}

mat4 lampProjection(float tangent, float far) {
  mat4 projection(1 / tangent);
  projection[2] = vec4(0, 0, (far + kLampNear) / (kLampNear - far), -1);
  projection[3] = vec4(0, 0, 2 * far * kLampNear / (kLampNear - far), 0);
  return projection;
}

}  // namespace

void LampShadows::reserve(int layers, int side) {
  if (layers <= static_cast<int>(layers_.size()) && side == side_) return;
  layers_.assign(layers, {});
  side_ = side;
  gl::edit(GL_TEXTURE_2D_ARRAY, depths_);
  glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_DEPTH_COMPONENT32F, side, side, layers, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
               nullptr);
  gl::setFilter(GL_TEXTURE_2D_ARRAY, GL_LINEAR);
  glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
  glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, depths_.name(), 0, 0);
  glDrawBuffer(GL_NONE);
  glReadBuffer(GL_NONE);
  if (glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE) return;
  glGetError();
  layers_.clear();
  throw std::runtime_error("the driver has no memory for the shadows of these point and spot lights");
}

vec4 LampShadows::update(gl::Device& device, const Scene& scene, const Lamp& lamp, int firstLayer, DrawList& casters) {
  const bool cube = needsCube(lamp);
  // The margin is for the filter.
  const auto side = static_cast<float>(lamp.shadowSide);
  const float tangent = (cube ? 1 : std::tan(std::acos(lamp.cosOuter)) + 1e-3F) * side / (side - 4);
  for (int face = 0; face < layersOf(lamp); face++) {
    const mat4 view = lampView(cube ? gl::cubeFaceAxes(face)[2] : lamp.direction);
    updateLayer(device, scene, firstLayer + face, lamp.place, lampProjection(tangent, lamp.reach + kLampNear) * view,
                lamp.shadowSide, casters);
  }
  return {firstLayer, cube ? -tangent : tangent, side / static_cast<float>(side_), 0};
}

void LampShadows::updateLayer(gl::Device& device, const Scene& scene, int index, dvec3 origin,
                              const mat4& viewProjection, int side, DrawList& casters) {
  const Frustum frustum = Frustum::from(viewProjection);
  const Layer old = std::exchange(layers_[index], {origin, viewProjection, side, scene.casterChanges().count()});
  bool changed = old.origin != origin || old.viewProjection != viewProjection || old.side != side;
  const Frustum reached = inWorld(origin, frustum);
  const bool known = scene.casterChanges().since(old.changesSeen, [&](const Box& bounds) {
    unsigned planes = Frustum::kAllPlanes;
    changed = changed || reached.touches(bounds.center(), bounds.extent(), planes);
  });
  if (known && !changed && device.takesShortcuts) return;

  gatherCasters(device, scene.items(), origin, frustum, Frustum::kAllPlanes, vec3(frustum.planes[4]),
                LevelRule::ofShadow(scene, viewProjection, {side, side}), casters);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
  glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, depths_.name(), 0, index);
  glViewport(0, 0, side, side);
  drawCasters(device, casters, viewProjection, MeshPass::Faces::Both);
  device.stats.shadowTexels += static_cast<double>(side) * side;
}

}  // namespace gp
