#pragma once

#include "resources/geometry.h"

/// Shapes of unit size. A model scales them, so that boxes of every size share one batch.
namespace gp::shapes {

GeometryData box();
/// In XY, facing +Z.
GeometryData plane();
/// Of radius 1.
GeometryData sphere(uint32_t widthSegments, uint32_t heightSegments);

}  // namespace gp::shapes
