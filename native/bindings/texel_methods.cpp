#include "bindings/call.h"
#include "resources/compressed_image.h"
#include "resources/hdr_image.h"

namespace gp::bindings {
namespace {

void createCompressedImage(World& world, Call& call) {
  const auto format = call[0].choice<BlockFormat>({"BC1", "BC2", "BC3", "BC4", "BC5", "BC6H", "BC7"});
  const glm::ivec2 size(call[1].integer(1, kMaxImageSide), call[2].integer(1, kMaxImageSide));
  if (!CompressedImage::isSupported(world.device, format, size)) return call.returns(Handle{});
  call.returns(
      world.resources.add(std::make_shared<CompressedImage>(format, size, call[3].integer(), call[4].copy<uint8_t>())));
}

void createFloatImage(World& world, Call& call) {
  HdrBitmap bitmap{call[1].integer(1, kMaxImageSide), call[2].integer(1, kMaxImageSide), call[0].copy<float>()};
  require(bitmap.pixels.size() == size_t{3} * bitmap.width * bitmap.height, "each pixel must have three numbers");
  call.returns(world.resources.add(std::make_shared<HdrImage>(std::move(bitmap))));
}

/// Fills an array with the largest level of a texture, or of a cube's face: as RGB floats, or as RGBA bytes.
template <class Channel>
void readTexels(GLenum binding, GLuint texture, GLenum target, std::span<Channel> texels) {
  constexpr bool kIsFloat = std::is_same_v<Channel, float>;
  glActiveTexture(GL_TEXTURE0);
  glBindTexture(binding, texture);
  glm::ivec2 size(0);
  glGetTexLevelParameteriv(target, 0, GL_TEXTURE_WIDTH, &size.x);
  glGetTexLevelParameteriv(target, 0, GL_TEXTURE_HEIGHT, &size.y);
  require(texels.size() == size_t{kIsFloat ? 3 : 4} * size.x * size.y, "it is larger than the driver allows");
  glGetTexImage(target, 0, kIsFloat ? GL_RGB : GL_RGBA, kIsFloat ? GL_FLOAT : GL_UNSIGNED_BYTE, texels.data());
}

void readFloatImage(World& world, Call& call) {
  const auto texture = world.resources.get<Texture>(call[0].handle());
  require(texture->isHdr(), "it is not an HDR picture");
  const std::span<float> texels = call[1].span<float>();
  if (const auto image = std::dynamic_pointer_cast<HdrImage>(texture)) {
    require(texels.size() == image->bitmap().pixels.size(), "each pixel must have three numbers");
    std::ranges::copy(image->bitmap().pixels, texels.begin());
  } else {
    readTexels(GL_TEXTURE_2D, texture->glName(world.device, Encoding::Linear), GL_TEXTURE_2D, texels);
  }
}

void readCubeFace(World& world, Call& call) {
  const auto cube = world.resources.get<CubeTexture>(call[0].handle());
  const GLenum face = GL_TEXTURE_CUBE_MAP_POSITIVE_X + call[1].integer(0, 5);
  const GLuint texture = cube->glName(world.device);
  if (cube->isHdr()) return readTexels(GL_TEXTURE_CUBE_MAP, texture, face, call[2].span<float>());
  readTexels(GL_TEXTURE_CUBE_MAP, texture, face, call[2].span<uint8_t>());
}

}  // namespace

WorldMethods texelMethods() {
  return {
      {"createCompressedImage", createCompressedImage},
      {"createFloatImage", createFloatImage},
      {"readFloatImage", readFloatImage},
      {"readCubeFace", readCubeFace},
  };
}

}  // namespace gp::bindings
