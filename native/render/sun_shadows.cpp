#include "render/sun_shadows.h"

#include <algorithm>
#include <stdexcept>

#include "render/casters.h"

namespace gp {
namespace {

/// Sliding a map takes a spare layer, which is too dear beyond this.
constexpr int kLargestSlidingSide = 4096;

/// From around the box's centre to clip space, were the viewport just these texels.
mat4 clipMatrixOf(const ShadowBox& box, glm::ivec2 first, glm::ivec2 end) {
  const vec3 min(vec2(first) / vec2(box.texels), 0);
  const vec3 max(vec2(end) / vec2(box.texels), 1);
  const vec3 scale = 2.0F / (max - min);
  return (Affine::compose(-min * scale - 1.0F, quat(1, 0, 0, 0), scale) * box.toMap()).toMat4();
}

}  // namespace

std::vector<int> SunShadows::update(gl::Device& device, const Scene& scene, std::span<const ShadowBox> boxes,
                                    DrawList& casters) {
  for (Layer& layer : layers_) layer = device.takesShortcuts ? Layer{layer.box, layer.changesSeen} : Layer{};
  reserve(boxes);
  std::vector<int> chosen;
  for (const ShadowBox& box : boxes) {
    chosen.push_back(findLayer([&](const ShadowBox& kept) { return kept == box; }));
    if (chosen.back() >= 0) layers_[chosen.back()].isTaken = true;
  }
  for (size_t i = 0; i < boxes.size(); i++) {
    std::array<Region, 2> missing;
    if (chosen[i] < 0) std::tie(chosen[i], missing) = startLayer(boxes[i]);
    Layer& layer = layers_[chosen[i]];
    const Region changed = missing[0].max - missing[0].min == layer.box.texels ? Region{} : changedRegion(scene, layer);
    if (changed.max - changed.min == layer.box.texels) missing = {};
    layer.changesSeen = scene.casterChanges().count();
    for (const Region& region : {missing[0], missing[1], changed}) redraw(device, scene, chosen[i], region, casters);
  }
  return chosen;
}

void SunShadows::reserve(std::span<const ShadowBox> boxes) {
  glm::ivec2 size(1);
  for (const ShadowBox& box : boxes) size = glm::max(size, box.texels);
  const bool slides =
      std::max(size.x, size.y) <= kLargestSlidingSide && std::ranges::any_of(boxes, [&](const ShadowBox& box) {
        return findLayer([&](const ShadowBox& kept) { return kept != box && box.shiftOf(kept); }) >= 0;
      });
  const size_t count = std::max(boxes.size() + (slides ? 1 : 0), size == size_ ? layers_.size() : 0);
  const GLenum format =
      std::ranges::any_of(boxes, &ShadowBox::needsFloats) ? GL_DEPTH_COMPONENT32F : GL_DEPTH_COMPONENT16;
  if (count == layers_.size() && size == size_ && format == format_) return;

  layers_.assign(count, {});
  size_ = size;
  format_ = format;
  gl::edit(GL_TEXTURE_2D_ARRAY, depths_);
  glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, static_cast<GLint>(format), size.x, size.y, static_cast<GLsizei>(count), 0,
               GL_DEPTH_COMPONENT, GL_FLOAT, nullptr);
  gl::setFilter(GL_TEXTURE_2D_ARRAY, GL_LINEAR);
  glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
  for (gl::Framebuffer* framebuffer : {&source_, &framebuffer_}) {
    attach(GL_FRAMEBUFFER, *framebuffer, 0);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
  }
  if (glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE) return;
  glGetError();
  layers_.clear();
  throw std::runtime_error("the driver has no memory for a shadow map of this size");
}

int SunShadows::findLayer(const std::function<bool(const ShadowBox&)>& fits) const {
  const auto found =
      std::ranges::find_if(layers_, [&](const Layer& layer) { return !layer.isTaken && fits(layer.box); });
  return found == layers_.end() ? -1 : static_cast<int>(found - layers_.begin());
}

std::pair<int, std::array<SunShadows::Region, 2>> SunShadows::startLayer(const ShadowBox& box) {
  const int from = findLayer([&](const ShadowBox& kept) { return box.shiftOf(kept).has_value(); });
  // An empty layer first, since another may yet serve a later box.
  int to = findLayer([](const ShadowBox& kept) { return kept.texels.x == 0; });
  if (to < 0) to = findLayer([&](const ShadowBox& kept) { return !box.shiftOf(kept); });
  if (to < 0 || from < 0) {
    to = to < 0 ? from : to;
    layers_[to] = {.box = box, .isTaken = true};
    return {to, {Region{{0, 0}, box.texels}}};
  }

  const glm::ivec2 shift = box.shiftOf(layers_[from].box).value_or(glm::ivec2(0));
  const glm::ivec2 min = glm::max(shift, 0);
  const glm::ivec2 max = box.texels + glm::min(shift, 0);
  attach(GL_READ_FRAMEBUFFER, source_, from);
  attach(GL_DRAW_FRAMEBUFFER, framebuffer_, to);
  glDepthMask(GL_TRUE);
  if (box.texels != size_) glClear(GL_DEPTH_BUFFER_BIT);
  glBlitFramebuffer(min.x - shift.x, min.y - shift.y, max.x - shift.x, max.y - shift.y, min.x, min.y, max.x, max.y,
                    GL_DEPTH_BUFFER_BIT, GL_NEAREST);
  layers_[to] = {.box = box, .changesSeen = std::exchange(layers_[from], {}).changesSeen, .isTaken = true};
  const Region column{{shift.x > 0 ? 0 : max.x, 0}, {shift.x > 0 ? min.x : box.texels.x, box.texels.y}};
  const Region row{{min.x, shift.y > 0 ? 0 : max.y}, {max.x, shift.y > 0 ? min.y : box.texels.y}};
  return {to, {column, row}};
}

void SunShadows::attach(GLenum target, gl::Framebuffer& framebuffer, int layer) {
  glBindFramebuffer(target, framebuffer.name());
  glFramebufferTextureLayer(target, GL_DEPTH_ATTACHMENT, depths_.name(), 0, layer);
}

SunShadows::Region SunShadows::changedRegion(const Scene& scene, const Layer& layer) {
  const Affine toMap = layer.box.toMap();
  Box changed;
  const bool known = scene.casterChanges().since(layer.changesSeen, [&](const Box& bounds) {
    const Box box = relativeTo(layer.box.center, bounds).transformed(toMap);
    if (box.max.x >= 0 && box.max.y >= 0 && box.min.x <= 1 && box.min.y <= 1) changed.add(box);
  });
  if (!known) return {{0, 0}, layer.box.texels};
  if (changed.empty()) return {};
  const vec2 size(layer.box.texels);
  const auto texel = [size](vec3 at, float margin) {
    return glm::ivec2(glm::clamp(vec2(at) * size + margin, vec2(0), size));
  };
  return {texel(changed.min, -1), texel(changed.max, 2)};
}

void SunShadows::redraw(gl::Device& device, const Scene& scene, int layer, const Region& region, DrawList& casters) {
  const glm::ivec2 size = region.max - region.min;
  if (size.x <= 0 || size.y <= 0) return;
  const ShadowBox& box = layers_[layer].box;
  const mat4 clipMatrix = clipMatrixOf(box, {0, 0}, box.texels);
  gatherCasters(device, scene.items(), box.center, Frustum::from(clipMatrixOf(box, region.min, region.max)),
                Frustum::kAllPlanes & ~Frustum::kNearPlane, -vec3(box.axes.rows[2]),
                LevelRule::ofShadow(scene, clipMatrix, box.texels), casters);
  attach(GL_FRAMEBUFFER, framebuffer_, layer);
  glViewport(0, 0, box.texels.x, box.texels.y);
  const gl::Enabled scissor(GL_SCISSOR_TEST);
  const gl::Enabled clamp(GL_DEPTH_CLAMP);
  // The filter reads a little past a map that does not fill its layer.
  const glm::ivec2 cleared = size == box.texels ? size_ : size;
  glScissor(region.min.x, region.min.y, cleared.x, cleared.y);
  drawCasters(device, casters, clipMatrix, box.backFacesOnly ? MeshPass::Faces::Back : MeshPass::Faces::Both);
  device.stats.shadowTexels += static_cast<double>(size.x) * size.y;
}

}  // namespace gp
