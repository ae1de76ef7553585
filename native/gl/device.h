#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "core/stats.h"
#include "gl/program.h"

namespace gp::gl {

struct Sampling {
  GLenum magFilter = GL_LINEAR;
  GLenum minFilter = GL_LINEAR_MIPMAP_LINEAR;
  GLenum wrapS = GL_REPEAT;
  GLenum wrapT = GL_REPEAT;
  int anisotropy = 1;
  auto operator<=>(const Sampling&) const = default;
};

/// The last two darken what lies behind, and leave its alpha alone.
enum class Blend { Off, Premultiplied, Multiply, Subtract };
enum class Depth { Off, Test, TestAndWrite };

struct DrawState {
  Depth depth = Depth::TestAndWrite;
  Blend blend = Blend::Premultiplied;
  bool operator==(const DrawState&) const = default;
};

/// What everything that draws in one GL context shares.
class Device {
 public:
  /// All that OpenGL 4.1 promises a fragment shader. No more are used, so that a picture is the same everywhere.
  static constexpr int kTextureUnits = 16;

  Device();

  GLuint sampler(const Sampling& sampling);
  /// The program of a fragment shader that covers the viewport, in use.
  Program& useScreenProgram(std::string_view fragmentFile, const Features& features = {});
  /// Covers the viewport at the far plane, with the program in use.
  void drawScreen();
  static void setState(Depth depth, Blend blend);
  void warnOnce(const std::string& warning) {
    if (warned_.insert(warning).second) warnings.push_back(warning);
  }

  ProgramCache programs;
  FrameStats stats;
  /// What the engine has to tell the user; the bindings pass it on.
  std::vector<std::string> warnings;
  const int maxTextureSize = limit(GL_MAX_TEXTURE_SIZE);
  /// Whether the CPU does the rasterising.
  const bool isSoftware;
  const bool compilesInBackground;
  /// Whether what is being drawn may go without a surface whose program is still being compiled.
  bool defersPrograms = false;
  /// What the sides of suns' shadow maps are multiplied by, for what is being drawn.
  float shadowScale = 1;
  /// False has everything drawn the plain way, to compare with.
  bool takesShortcuts = true;

 private:
  std::map<Sampling, Sampler> samplers_;
  std::set<std::string> warned_;
  VertexArray noVertices_;
};

}  // namespace gp::gl
