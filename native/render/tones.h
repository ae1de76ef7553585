#pragma once

#include "core/block.h"

namespace gp {

/// How a light falls on a toon material (lighting/toon.glsl): each is a threshold, a high tone and a low tone.
struct Tones {
  Double3 diffuse;
  Double3 specular;

  [[nodiscard]] std::array<vec3, 2> get() const { return {diffuse.get(), specular.get()}; }
};

}  // namespace gp
