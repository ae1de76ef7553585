#include "gl/mipmaps.h"

#include "gl/kept_state.h"
#include "gl/texture.h"

namespace gp::gl {
namespace {

glm::ivec2 sizeAtLevel(glm::ivec2 size, int level) { return glm::max(size >> level, 1); }

bool halvesEvenly(glm::ivec2 size) { return (size.x == 1 || size.x % 2 == 0) && (size.y == 1 || size.y % 2 == 0); }

}  // namespace

void makeMipmaps(Device& device, GLenum target) {
  const bool isCube = target == GL_TEXTURE_CUBE_MAP;
  const GLenum firstFace = isCube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X : target;
  const GLenum binding = isCube ? GL_TEXTURE_BINDING_CUBE_MAP : GL_TEXTURE_BINDING_2D;
  glm::ivec2 size(0);
  glGetTexLevelParameteriv(firstFace, 0, GL_TEXTURE_WIDTH, &size.x);
  glGetTexLevelParameteriv(firstFace, 0, GL_TEXTURE_HEIGHT, &size.y);
  const int last = static_cast<int>(std::bit_width(static_cast<unsigned>(std::max(size.x, size.y)))) - 1;
  setFilter(target, GL_LINEAR_MIPMAP_LINEAR);
  glGenerateMipmap(target);
  int level = 0;
  while (level < last && halvesEvenly(sizeAtLevel(size, level))) level++;
  if (level >= last) return;

  const GLuint texture = limit(binding);
  const KeptState kept;
  const GLuint displaced = limit(binding);
  Framebuffer framebuffer;
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer.name());
  const Program& program = device.useScreenProgram("post/halve.frag.glsl", Features(defineIf(isCube, "CUBE")));
  // With no mipmap filter only the base level is read, so the next may be drawn on.
  program.setTexture("source", texture, device.sampler({.magFilter = GL_NEAREST, .minFilter = GL_NEAREST}));
  for (; level < last; level++) {
    glTexParameteri(target, GL_TEXTURE_BASE_LEVEL, level);
    program.set("sourceSize", vec2(sizeAtLevel(size, level)));
    const glm::ivec2 half = sizeAtLevel(size, level + 1);
    glViewport(0, 0, half.x, half.y);
    for (int face = 0; face < (isCube ? 6 : 1); face++) {
      glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, firstFace + face, texture, level + 1);
      program.set("faceAxes", cubeFaceAxes(face));
      device.drawScreen();
    }
  }
  glTexParameteri(target, GL_TEXTURE_BASE_LEVEL, 0);
  glBindTexture(target, displaced);
}

}  // namespace gp::gl
