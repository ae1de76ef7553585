#pragma once

#include "resources/geometry.h"

namespace gp {

/// Flat-shaded geometry in the form for lighting each face once. Faces share their corners, and each takes its normal
/// from its last one, which leaves about a third of the vertices.
class Facets {
 public:
  /// Null unless `source` is rigid, and each of its triangles has one colour, and one normal that it nearly faces.
  static std::unique_ptr<Facets> of(const Geometry& source);
  /// The three faces of the unit box that meet at a corner, which mesh/facet.vert.glsl turns towards the eye.
  static std::unique_ptr<Facets> ofBox();

  Facets(GeometryData data, const std::string& defines, float farthest, bool closed, bool hasTrueNormals)
      : geometry(std::move(data)),
        features(geometry.features().defines() + defines),
        reach(farthest),
        isSolid(closed),
        showsBothSidesRight(closed || hasTrueNormals) {}

  Geometry geometry;
  const gl::Features features;
  /// How far any point of a face lies from where the face is lit.
  const float reach;
  /// Whether it encloses a volume and faces outwards, so that no back face shows from outside.
  const bool isSolid;
  /// A shader of vertices must tell by the normal which side shows.
  const bool showsBothSidesRight;
};

}  // namespace gp
