#include "render/shadow_map.h"

#include <stdexcept>

#include "render/casters.h"

namespace gp {
namespace {

constexpr float kDepthSteps16 = 65535;

}  // namespace

float ShadowMap::texelSide() const {
  const vec2 texel = vec2(setup_.volume.max - setup_.volume.min) / vec2(setup_.size);
  return glm::max(glm::abs(texel.x), glm::abs(texel.y));
}

Affine ShadowMap::worldToMap() const {
  const Box& volume = setup_.volume;
  const vec3 scale = vec3(1, 1, -1) / (volume.max - volume.min);
  const vec3 origin(volume.min.x, volume.min.y, volume.max.z);
  return Affine::compose(-origin * scale, quat(1, 0, 0, 0), scale) * setup_.view;
}

vec4 ShadowMap::measures(float extraBias) const {
  // A texel's width covers the rounding of depth, and the gap between a curved surface's normals and its facets.
  constexpr float kFloatRounding = 5e-7F;
  return {1.0F / vec2(setup_.size), texelSide(), texelSide() / depthRange() + kFloatRounding + extraBias};
}

mat4 ShadowMap::clipMatrix(const Region& region) const {
  const vec3 min(vec2(region.min) / vec2(setup_.size), 0);
  const vec3 max(vec2(region.max) / vec2(setup_.size), 1);
  const vec3 scale = 2.0F / (max - min);
  return (Affine::compose(-min * scale - 1.0F, quat(1, 0, 0, 0), scale) * worldToMap()).toMat4();
}

ShadowMap::Region ShadowMap::changedRegion(const Scene& scene) const {
  const Affine toMap = worldToMap();
  Box changed;
  const bool known = scene.casterChanges().since(changesSeen_, [&](const Box& bounds) {
    const Box box = bounds.transformed(toMap);
    if (box.max.x >= 0 && box.max.y >= 0 && box.min.x <= 1 && box.min.y <= 1) changed.add(box);
  });
  if (!known) return {{0, 0}, setup_.size};
  if (changed.empty()) return {};
  const vec2 size(setup_.size);
  const auto texel = [size](vec3 at, float margin) {
    return glm::ivec2(glm::clamp(vec2(at) * size + margin, vec2(0), size));
  };
  return {texel(changed.min, -1), texel(changed.max, 2)};
}

void ShadowMap::allocate() {
  // Sixteen bits halve the memory and its traffic, and are enough where a step in depth is well under a texel.
  const GLenum format = depthRange() / kDepthSteps16 < texelSide() / 2 ? GL_DEPTH_COMPONENT16 : GL_DEPTH_COMPONENT32F;
  if (format == format_ && setup_.size == allocatedSize_) return;
  gl::allocate(depth_, format, setup_.size.x, setup_.size.y);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, depth_.name(), 0);
  glDrawBuffer(GL_NONE);
  glReadBuffer(GL_NONE);
  if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
    glGetError();
    setup_ = {};
    format_ = GL_NONE;
    throw std::runtime_error("the driver has no memory for a shadow map of this size");
  }
  format_ = format;
  allocatedSize_ = setup_.size;
}

void ShadowMap::update(gl::Device& device, const Scene& scene, const Setup& setup, DrawList& casters) {
  const bool same = std::exchange(setup_, setup) == setup;
  if (!same) allocate();
  const Region region = same ? changedRegion(scene) : Region{{0, 0}, setup.size};
  changesSeen_ = scene.casterChanges().count();
  if (region.min.x < region.max.x && region.min.y < region.max.y) redraw(device, scene, region, casters);
}

void ShadowMap::redraw(gl::Device& device, const Scene& scene, const Region& region, DrawList& casters) {
  gatherCasters(device, scene.items(), Frustum::from(clipMatrix(region)), Frustum::kAllPlanes & ~Frustum::kNearPlane,
                -vec3(setup_.view.rows[2]), casters);
  const glm::ivec2 size = region.max - region.min;
  const mat4 viewProjection = clipMatrix({{0, 0}, setup_.size});
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
  glViewport(0, 0, setup_.size.x, setup_.size.y);
  const gl::Enabled scissor(GL_SCISSOR_TEST);
  const gl::Enabled clamp(GL_DEPTH_CLAMP);
  glScissor(region.min.x, region.min.y, size.x, size.y);
  drawCasters(device, casters, viewProjection, setup_.backFacesOnly ? MeshPass::Faces::Back : MeshPass::Faces::Both);
  device.stats.shadowTexels += static_cast<double>(size.x) * size.y;
}

}  // namespace gp
