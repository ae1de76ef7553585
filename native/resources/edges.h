#pragma once

#include <span>

#include "gl/device.h"

namespace gp {

struct GeometryData;

/// The edges of some triangles of a mesh, for mesh/contour.geom.glsl. Each is four of the mesh's own vertices: its two
/// ends, and the third corners of the triangles on either side. On a border, the fourth is the first again.
class Edges {
 public:
  /// Triangles are neighbours where their vertices lie and move together, whatever their normals and UVs.
  Edges(gl::Device& device, const GeometryData& mesh, std::span<const uint32_t> triangles);

  /// With the mesh's vertex array bound, whose index buffer it replaces.
  void draw(gl::Device& device, size_t instances);

 private:
  gl::Buffer indices_;
  GLsizei count_ = 0;
};

}  // namespace gp
