#pragma once

#include "scene/cloud.h"

namespace gp {

/// How particles start. See src/script/api/particles/emitter-settings.ts.
struct BirthSettings {
  enum class Shape { Point, Sphere, Box, Cone, Disc };
  struct Range {
    double min;
    double max;
  };

  double seed;
  double shape;
  double radius;
  double coneAngle;
  Double3 boxSize;
  Range lifetime;
  Range speed;
  Range size;
  Range angle;
  Range spin;
};

/// A particle at birth, in its emitter's space. It depends on nothing but the settings and its number.
Speck newborn(const BirthSettings& settings, uint64_t number);

}  // namespace gp
