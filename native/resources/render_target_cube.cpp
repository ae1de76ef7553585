#include "resources/render_target_cube.h"

#include "gl/texture.h"
#include "resources/hdr_image.h"
#include "resources/image.h"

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

std::vector<float> CubeRenderTarget::lightOfFace(int face) {
  std::vector<float> light(size_t{3} * side_ * side_);
  gl::edit(GL_TEXTURE_CUBE_MAP, shown_);
  glGetTexImage(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGB, GL_FLOAT, light.data());
  return light;
}

std::shared_ptr<CubeTexture> CubeRenderTarget::copyAsHdr() {
  std::array<std::shared_ptr<HdrImage>, 6> faces;
  for (int face = 0; face < 6; face++)
    faces[face] = std::make_shared<HdrImage>(HdrBitmap{side_, side_, lightOfFace(face)});
  return std::make_shared<HdrCubeImage>(std::move(faces));
}

std::shared_ptr<CubeTexture> CubeRenderTarget::copyAsSrgb() {
  const auto byteOf = [](float light) {
    const float shown = light > 0 ? std::min(light, 1.0F) : 0;
    const float encoded = shown <= 0.0031308F ? 12.92F * shown : 1.055F * std::pow(shown, 1 / 2.4F) - 0.055F;
    return static_cast<uint8_t>(std::lround(255 * encoded));
  };
  std::array<Bitmap, 6> faces;
  for (int face = 0; face < 6; face++) {
    const std::vector<float> light = lightOfFace(face);
    faces[face].width = faces[face].height = side_;
    faces[face].pixels.assign(light.size() / 3 * 4, UINT8_MAX);
    for (size_t i = 0; i < light.size(); i++) faces[face].pixels[i / 3 * 4 + i % 3] = byteOf(light[i]);
  }
  return std::make_shared<CubeImage>(std::move(faces));
}

}  // namespace gp
