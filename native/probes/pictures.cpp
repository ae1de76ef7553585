#include "probes/pictures.h"

#include <glm/ext/matrix_clip_space.hpp>

namespace gp::probes {
namespace {

constexpr int kTextureSide = 64;
/// About as fine as a probe's rays are dense, so that a small sun is spread out and not hit or missed by luck.
constexpr int kSkySide = 16;

float wrapped(float x, GLenum mode) {
  if (mode == GL_REPEAT) return glm::fract(x);
  return mode == GL_MIRRORED_REPEAT ? 1 - std::abs(2 * glm::fract(x / 2) - 1) : x;
}

template <class Draw>
Thumbnail drawThumbnail(int side, const Draw& draw) {
  const gl::KeptTarget kept;
  gl::Canvas canvas(0, GL_RGBA32F);
  canvas.reset(side, side, vec4(0));
  draw(canvas);
  canvas.resolve();
  Thumbnail thumbnail{side, std::vector<vec4>(static_cast<size_t>(side) * side)};
  glReadPixels(0, 0, side, side, GL_RGBA, GL_FLOAT, thumbnail.texels.data());
  return thumbnail;
}

}  // namespace

vec4 Thumbnail::at(vec2 uv, const gl::Sampling& sampling) const {
  const auto index = [this](float x) {
    return x > 0 ? std::min(static_cast<int>(std::min(x, 1.0F) * static_cast<float>(side)), side - 1) : 0;
  };
  return texels[index(wrapped(uv.y, sampling.wrapT)) * side + index(wrapped(uv.x, sampling.wrapS))];
}

Thumbnail shrink(gl::Device& device, Texture& texture, Encoding encoding, bool cutsOut) {
  const gl::Features features(gl::defineIf(encoding == Encoding::Premultiplied, "PREMULTIPLIED") +
                              gl::defineIf(cutsOut, "CUTS_OUT"));
  const GLuint source = texture.glName(device, encoding);
  return drawThumbnail(kTextureSide, [&](gl::Canvas& canvas) {
    canvas.bind();
    gl::Device::setState(gl::Depth::Off, gl::Blend::Off);
    device.useScreenProgram("probes/shrink.frag.glsl", features)
        .setTexture("source", source, device.sampler({.wrapS = GL_CLAMP_TO_EDGE, .wrapT = GL_CLAMP_TO_EDGE}));
    device.drawScreen();
  });
}

SkyCopy::SkyCopy(World& world, const Scene& scene) {
  Scene empty;
  empty.background = scene.background;
  const mat4 projection = glm::perspective(kPi / 2, 1.0F, 0.1F, 100.0F);
  for (int face = 0; face < 6; face++) {
    mat4 camera(gl::cubeFaceAxes(face));
    camera[2] = -camera[2];
    faces_[face] = drawThumbnail(
        kSkySide, [&](gl::Canvas& canvas) { world.renderer.render(empty, View(camera, projection), {}, canvas); });
  }
}

vec3 SkyCopy::towards(vec3 direction) const {
  const vec3 reach = glm::abs(direction);
  int axis = reach.x > reach.y ? 0 : 1;
  if (reach.z > reach[axis]) axis = 2;
  const int face = 2 * axis + (direction[axis] < 0 ? 1 : 0);
  const vec3 local = direction * gl::cubeFaceAxes(face);
  return faces_[face].at(vec2(local) / local.z * 0.5F + 0.5F, {.wrapS = GL_CLAMP_TO_EDGE, .wrapT = GL_CLAMP_TO_EDGE});
}

}  // namespace gp::probes
