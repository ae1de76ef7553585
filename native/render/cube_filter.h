#pragma once

#include <span>

#include "gl/device.h"

namespace gp {

constexpr std::string_view kPrefilterFile = "environment/prefilter.frag.glsl";

/// Draws the program in use on each face of one level of a cube, through the framebuffer that is bound.
void drawCubeFaces(gl::Device& device, const gl::Program& program, gl::Texture& cube, int side, int level);

/// Fills the levels of `cube` with what ever rougher mirrors show of `source`, which has mipmaps. `samples` has a count
/// for each level. It leaves no framebuffer bound.
void filterCube(gl::Device& device, GLuint source, gl::Texture& cube, int side, std::span<const float> samples);

}  // namespace gp
