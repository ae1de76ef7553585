#include "post/picture.h"

#include "resources/render_target.h"

namespace gp {
namespace {

/// A target needs no copy, unless it is drawn on itself or needs mipmaps.
GLuint pictureToDraw(gl::Device& device, Texture& source, vec2 size, const gl::Canvas& canvas) {
  auto* target = dynamic_cast<RenderTarget*>(&source);
  if (target == nullptr || &target->canvas() == &canvas) return source.picture(device);
  const vec2 shrinking = vec2(target->size()) - size;
  return std::max(shrinking.x, shrinking.y) < 0.5F ? target->resolved() : source.picture(device);
}

}  // namespace

void drawPicture(gl::Device& device, Texture& source, const Placing& placing, const ToneMapping& toneMapping,
                 gl::Canvas& canvas) {
  const vec2 canvasSize(canvas.width(), canvas.height());
  const vec2 corner(placing.origin.x, canvasSize.y - placing.origin.y - placing.size.y);
  // Pixels belong to it by their centres, so rectangles that share an edge leave no seam.
  const vec2 min = glm::clamp(glm::floor(corner + 0.5F), vec2(0), canvasSize);
  const vec2 max = glm::clamp(glm::floor(corner + placing.size + 0.5F), vec2(0), canvasSize);
  if (!(min.x < max.x && min.y < max.y)) return;

  const GLuint picture = pictureToDraw(device, source, placing.size, canvas);
  const ToneMapping applied = source.isHdr() ? toneMapping : ToneMapping{};
  const glm::ivec4 viewport(min, max - min);
  canvas.bind();
  glViewport(viewport.x, viewport.y, viewport.z, viewport.w);
  gl::Device::setState(gl::Depth::Off, gl::Blend::Premultiplied);
  const gl::Program& program = device.useScreenProgram("post/picture.frag.glsl", gl::Features(applied.defines()));
  applied.bind(program);
  program.setTexture("picture", picture);
  program.set("place", vec4(corner, placing.size));
  program.set("opacity", placing.opacity);
  device.drawScreen();
}

}  // namespace gp
