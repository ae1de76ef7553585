#include "render/live_reflections.h"

#include <glm/ext/matrix_clip_space.hpp>

#include "gl/texture.h"
#include "render/cube_filter.h"

namespace gp {
namespace {

constexpr int kLiveSide = 128;
/// For each level. They are few, since it is filtered for every picture.
constexpr std::array<float, 5> kLiveSamples{1, 12, 32, 64, 128};

/// A square field of 90° over the camera's range of depth.
mat4 faceProjection(const View& camera) {
  constexpr float kWidestRange = 1e6F;
  const float scale = camera.projection[2][2];
  const float shift = camera.projection[3][2];
  if (camera.orthographic()) {
    const float far = std::max(std::abs((shift - 1) / scale), 1e-3F);
    return glm::perspective(kPi / 2, 1.0F, far * 1e-4F, far);
  }
  const float near = shift / (scale - 1);
  const float far = shift / (scale + 1);
  return glm::perspective(kPi / 2, 1.0F, near, far > near ? std::min(far, near * kWidestRange) : near * kWidestRange);
}

}  // namespace

LiveReflections::LiveReflections() : sharp_(kLiveSide) {
  const int levels = kLiveSamples.size();
  gl::edit(GL_TEXTURE_CUBE_MAP, filtered_);
  for (int i = 0; i < 6 * levels; i++) {
    const int side = kLiveSide >> (i / 6);
    glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + i % 6, i / 6, GL_RGBA16F, side, side, 0, GL_RGBA, GL_FLOAT, nullptr);
  }
  glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MAX_LEVEL, levels - 1);
  gl::setFilter(GL_TEXTURE_CUBE_MAP, GL_LINEAR_MIPMAP_LINEAR);
}

void LiveReflections::update(gl::Device& device, const View& camera, const DrawScene& drawScene) {
  const mat4 projection = faceProjection(camera);
  sharp_.draw([&](const glm::mat3& rotation, gl::Canvas& canvas) {
    mat4 world(rotation);
    world[3] = camera.world[3];
    View view(world, projection, camera.origin);
    view.layers = camera.layers;
    view.detail = camera.detail;
    // Where it stays clear, the light's own reflection shows.
    canvas.reset(kLiveSide, kLiveSide, vec4(0));
    drawScene(view, canvas);
  });
  filterCube(device, sharp_.glName(device), filtered_, kLiveSide, kLiveSamples);
}

void LiveReflections::bind(const gl::Program& program) {
  program.setTexture("liveReflections", filtered_.name());
  program.set("liveLastLevel", static_cast<float>(kLiveSamples.size() - 1));
}

}  // namespace gp
