#pragma once

#include "gl/canvas.h"
#include "render/tone_mapping.h"
#include "resources/texture.h"

namespace gp {

/// A rectangle in pixels from the top left, which need not be whole.
struct Placing {
  vec2 origin;
  vec2 size;
  float opacity = 1;
};

/// Blends a texture over the canvas, which may be its own. Only one that holds light is tone mapped.
void drawPicture(gl::Device& device, Texture& source, const Placing& placing, const ToneMapping& toneMapping,
                 gl::Canvas& canvas);

}  // namespace gp
