#pragma once

#include "gl/program.h"

namespace gp {

/// How light becomes the colours of a picture (tone_mapping.glsl).
struct ToneMapping {
  enum class Curve { None, Neutral, Aces };

  [[nodiscard]] std::string defines() const { return gl::define("TONE_MAPPING", static_cast<size_t>(curve)); }
  void bind(const gl::Program& program) const { program.set("exposure", exposure); }

  Curve curve = Curve::None;
  float exposure = 1;
};

}  // namespace gp
