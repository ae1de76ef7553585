#include "ui/ui_surface.h"

#include "gl/texture.h"

namespace gp {
namespace {

/// Copies texel for pixel, after multisampling, which the GUI has no use for.
void compose(gl::Device& device, gl::Canvas& frame, GLuint texture, const PixelRect& place, const PixelRect& clip,
             bool painted) {
  const glm::ivec2 frameSize(frame.width(), frame.height());
  const glm::ivec2 min = glm::max(glm::max(place.origin, clip.origin), 0);
  const glm::ivec2 max = glm::min(glm::min(place.origin + place.size, clip.origin + clip.size), frameSize);
  if (min.x >= max.x || min.y >= max.y) return;
  frame.bindResolved();
  glViewport(min.x, frameSize.y - max.y, max.x - min.x, max.y - min.y);
  gl::Device::setState(gl::Depth::Off, gl::Blend::Premultiplied);
  const gl::Program& program =
      device.useScreenProgram("ui/compose.frag.glsl", gl::Features(gl::defineIf(painted, "PAINTED")));
  program.setTexture("surface", texture);
  program.set("bottomLeft", vec2(place.origin.x, frameSize.y - place.origin.y - place.size.y));
  device.drawScreen();
}

}  // namespace

void UiSurface::update(gl::Device& device, glm::ivec2 size, std::span<const uint8_t> pixels, const PixelRect& changed) {
  require(std::max(size.x, size.y) <= device.maxTextureSize, "an area is larger than the driver allows");
  const glm::ivec2 end = changed.origin + changed.size;
  require(end.x <= size.x && end.y <= size.y && pixels.size() == size_t{4} * changed.size.x * changed.size.y,
          "the pixels must fill a rectangle within the surface");
  if (std::exchange(size_, size) != size) gl::allocate(texture_, GL_RGBA8, size.x, size.y);
  gl::edit(GL_TEXTURE_2D, texture_);
  glTexSubImage2D(GL_TEXTURE_2D, 0, changed.origin.x, changed.origin.y, changed.size.x, changed.size.y, GL_RGBA,
                  GL_UNSIGNED_BYTE, pixels.data());
  device.stats.uploadedBytes += static_cast<double>(pixels.size());
}

void UiSurface::draw(gl::Device& device, gl::Canvas& frame, glm::ivec2 origin) {
  compose(device, frame, texture_.name(), {origin, size_}, {origin, size_}, true);
}

void drawViewer(gl::Device& device, gl::Canvas& frame, RenderTarget& target, glm::ivec2 origin, const PixelRect& clip) {
  compose(device, frame, target.resolved(), {origin, target.size()}, clip, false);
}

}  // namespace gp
