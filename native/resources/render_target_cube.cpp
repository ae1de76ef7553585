#include "resources/render_target_cube.h"

#include "gl/texture.h"

namespace gp {

CubeRenderTarget::CubeRenderTarget(int side) : side_(side) {
  draw([](const glm::mat3& /*rotation*/, gl::Canvas& /*canvas*/) {});
}

void CubeRenderTarget::draw(const DrawFace& drawFace) {
  if (!next_.exists()) {
    gl::edit(GL_TEXTURE_CUBE_MAP, next_);
    for (GLenum face = 0; face < 6; face++) {
      glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGBA32F, side_, side_, 0, GL_RGBA, GL_FLOAT, nullptr);
    }
    gl::setFilter(GL_TEXTURE_CUBE_MAP, GL_LINEAR_MIPMAP_LINEAR);
  }
  for (int face = 0; face < 6; face++) {
    const glm::mat3 axes = gl::cubeFaceAxes(face);
    canvas_.reset(side_, side_, vec4(0, 0, 0, 1));
    drawFace({axes[0], axes[1], -axes[2]}, canvas_);
    canvas_.resolve();
    gl::edit(GL_TEXTURE_CUBE_MAP, next_);
    glCopyTexSubImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, 0, 0, 0, 0, side_, side_);
  }
  glGenerateMipmap(GL_TEXTURE_CUBE_MAP);
  std::swap(shown_, next_);
}

}  // namespace gp
