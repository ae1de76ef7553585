#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/handles.h"
#include "core/intern.h"
#include "core/math.h"
#include "gl/device.h"
#include "gl/texture.h"
#include "resources/edges.h"
#include "resources/levels.h"

namespace gp {

struct MorphTarget {
  std::vector<vec3> positions;
  std::vector<vec3> normals;
  std::vector<vec3> tangents;
};

/// See GeometryData in src/common/addon/descriptors.ts.
struct GeometryData {
  GLenum mode = GL_TRIANGLES;
  std::vector<vec3> positions;
  std::vector<vec3> normals;
  std::vector<vec4> tangents;
  std::vector<vec2> uv0;
  std::vector<vec2> uv1;
  std::vector<vec4> colors;
  /// Empty where the vertices are drawn in order.
  std::vector<uint32_t> indices;
  std::vector<uint16_t> joints;
  std::vector<float> weights;
  std::vector<MorphTarget> morphTargets;

  [[nodiscard]] ContentKey key() const;
  [[nodiscard]] size_t influences() const { return positions.empty() ? 0 : joints.size() / positions.size(); }
  [[nodiscard]] size_t elementCount() const { return indices.empty() ? positions.size() : indices.size(); }
};

class Facets;

/// Vertices that never change, checked once and uploaded on first use.
class Geometry : public Resource {
 public:
  /// The first of the attributes that differ by instance (mesh/attributes.glsl).
  static constexpr GLuint kFirstInstanceAttribute = 8;
  static constexpr GLuint kInstanceAttributes = 6;

  explicit Geometry(GeometryData data, std::unique_ptr<Facets> facets);
  /// Without `mayBeRigid` it has no sole joint.
  explicit Geometry(GeometryData data, bool mayBeRigid = true);
  ~Geometry() override;

  [[nodiscard]] const GeometryData& data() const { return data_; }
  [[nodiscard]] const gl::Features& features() const { return features_; }
  [[nodiscard]] size_t byteSize() const override;
  [[nodiscard]] const Box& bounds() const { return bounds_; }
  /// For each joint, the rest bounds of the vertices that it moves.
  [[nodiscard]] const std::vector<Box>& jointBounds() const { return jointBounds_; }
  /// The joint that carries all of it, if one does. Then it is drawn as rigid, by that joint's matrix.
  [[nodiscard]] std::optional<uint16_t> soleJoint() const { return soleJoint_; }
  /// Null if it has no such form. It is made when first asked for.
  Facets* facets() { return facets_ ? facets_->get() : makeFacets(); }
  /// For each morph target, the range of its displacements.
  [[nodiscard]] const std::vector<Box>& morphBounds() const { return morphBounds_; }
  /// 0 if it can have no levels of detail.
  [[nodiscard]] uint32_t simplifiableTriangles() const { return simplifiableTriangles_; }

  /// A cache for occlusion culling: the indices of its largest triangles, or none if those are too little of it.
  std::optional<std::vector<uint32_t>> largestTriangles;

  /// The first `bind` does it, if nothing has before.
  void upload(gl::Device& device);
  void bind(gl::Device& device, const gl::Program& program);
  /// Levels count from 1, and 0 is the full mesh.
  void draw(gl::Device& device, size_t instances, uint32_t level = 0);
  /// As `draw`, for the edges of its triangles, which are found when first drawn.
  void drawEdges(gl::Device& device, size_t instances, uint32_t level);

  /// Both are set by a LevelMaker.
  std::optional<Levels> levels;
  bool hasAskedForLevels = false;

 private:
  Facets* makeFacets();
  void measure();
  void uploadVertexExtras(gl::Device& device);

  GeometryData data_;
  gl::Features features_;
  std::optional<uint16_t> soleJoint_;
  std::optional<std::unique_ptr<Facets>> facets_;
  uint32_t simplifiableTriangles_ = 0;
  Box bounds_;
  std::vector<Box> jointBounds_;
  std::vector<Box> morphBounds_;
  /// The texels that a vertex takes in one morph target: its position, then its normal and tangent if any has them.
  size_t morphTexels_ = 1;
  gl::VertexArray vertexArray_;
  gl::Buffer vertices_;
  gl::Buffer indices_;
  GLenum indexType_ = GL_UNSIGNED_INT;
  /// Morph targets, then the influences beyond a vertex's first four.
  gl::TexelBuffer vertexExtras_;
  /// By level.
  std::map<uint32_t, Edges> edges_;
};

}  // namespace gp
