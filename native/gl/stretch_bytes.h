#pragma once

#include <cstdint>
#include <span>

#include "core/math.h"

namespace gp::gl {

/// What a linear blit does to pixels of four bytes, in a fraction of the time that a software rasteriser takes.
void stretchBytes(std::span<const uint32_t> from, glm::ivec2 fromSize, std::span<uint32_t> to, glm::ivec2 toSize);

}  // namespace gp::gl
