#include "resources/geometry.h"

#include <algorithm>
#include <numeric>

#include "resources/facets.h"

namespace gp {
namespace {

constexpr size_t kAttributeInfluences = 4;

template <class T>
size_t bytesOf(const std::vector<T>& values) {
  return values.size() * sizeof(T);
}

void validate(const GeometryData& data) {
  const size_t count = data.positions.size();
  const auto fits = [count](const auto& values) { return values.empty() || values.size() == count; };
  require(fits(data.normals) && fits(data.tangents) && fits(data.uv0) && fits(data.uv1) && fits(data.colors),
          "every attribute must have one value for each position");
  require(std::ranges::all_of(data.indices, [count](uint32_t index) { return index < count; }),
          "an index lies beyond the last vertex");
  require(data.joints.size() == data.weights.size() && data.joints.size() == data.influences() * count &&
              data.influences() % kAttributeInfluences == 0,
          "joints and weights must come in the same multiple of four for each vertex");
  for (const MorphTarget& target : data.morphTargets) {
    require(fits(target.positions) && fits(target.normals) && fits(target.tangents),
            "a morph target must have one value for each position");
  }
}

size_t morphTexelsOf(const GeometryData& data) {
  size_t texels = 1;
  for (const MorphTarget& target : data.morphTargets) {
    if (!target.normals.empty()) texels = std::max<size_t>(texels, 2);
    if (!target.tangents.empty()) texels = 3;
  }
  return texels;
}

/// Many skins give no vertex more than one or two joints, and then the shader reads no more.
size_t influencesUsed(const GeometryData& data) {
  if (data.influences() > kAttributeInfluences) return data.influences();
  size_t used = 1;
  for (size_t i = 0; i < data.weights.size(); i++) {
    if (data.weights[i] != 0) used = std::max(used, i % kAttributeInfluences + 1);
  }
  return used;
}

std::optional<uint16_t> soleJointOf(const GeometryData& data) {
  if (data.influences() == 0 || !data.morphTargets.empty() || influencesUsed(data) > 1) return {};
  for (size_t i = 0; i < data.joints.size(); i += kAttributeInfluences) {
    if (data.joints[i] != data.joints[0] || data.weights[i] != 1) return {};
  }
  return data.joints[0];
}

uint32_t simplifiableTrianglesOf(const GeometryData& data) {
  constexpr size_t kLeast = 32;
  // The simplifier's heap holds no more.
  constexpr size_t kMost = 2'000'000;
  const size_t triangles = data.mode == GL_TRIANGLES ? data.elementCount() / 3 : 0;
  return triangles >= kLeast && triangles <= kMost ? static_cast<uint32_t>(triangles) : 0;
}

std::string definesOf(const GeometryData& data, size_t morphTexels, bool skinned) {
  std::string defines = gl::defineIf(!data.normals.empty(), "HAS_NORMAL") +
                        gl::defineIf(!data.normals.empty() && !data.tangents.empty(), "HAS_TANGENT") +
                        gl::defineIf(!data.uv1.empty(), "HAS_UV1") + gl::defineIf(!data.colors.empty(), "HAS_COLOR") +
                        gl::defineIf(data.mode != GL_TRIANGLES, "NO_FACES");
  if (skinned) defines += gl::define("INFLUENCES", influencesUsed(data));
  if (!data.morphTargets.empty()) defines += gl::define("MORPH_TEXELS", morphTexels);
  return defines;
}

}  // namespace

ContentKey GeometryData::key() const {
  ContentKey key;
  key.add(mode).addAll(positions).addAll(normals).addAll(tangents).addAll(uv0).addAll(uv1).addAll(colors);
  key.addAll(indices).addAll(joints).addAll(weights);
  for (const MorphTarget& target : morphTargets) {
    key.addAll(target.positions).addAll(target.normals).addAll(target.tangents);
  }
  return key;
}

Geometry::Geometry(GeometryData data, bool mayBeRigid) : data_(std::move(data)), morphTexels_(morphTexelsOf(data_)) {
  validate(data_);
  if (mayBeRigid) soleJoint_ = soleJointOf(data_);
  features_ = gl::Features(definesOf(data_, morphTexels_, data_.influences() > 0 && !soleJoint_));
  simplifiableTriangles_ = simplifiableTrianglesOf(data_);
  measure();
}

Geometry::Geometry(GeometryData data, std::unique_ptr<Facets> facets) : Geometry(std::move(data)) {
  facets_ = std::move(facets);
}

Geometry::~Geometry() = default;

Facets* Geometry::makeFacets() { return facets_.emplace(Facets::of(*this)).get(); }

void Geometry::measure() {
  const size_t influences = data_.influences();
  if (influences > 0) jointBounds_.resize(size_t{*std::ranges::max_element(data_.joints)} + 1);
  for (size_t vertex = 0; vertex < data_.positions.size(); vertex++) {
    bounds_.add(data_.positions[vertex]);
    for (size_t i = vertex * influences; i < (vertex + 1) * influences; i++) {
      if (data_.weights[i] != 0) jointBounds_[data_.joints[i]].add(data_.positions[vertex]);
    }
  }
  for (const MorphTarget& target : data_.morphTargets) {
    Box& range = morphBounds_.emplace_back();
    if (target.positions.empty()) range.add(vec3(0));
    for (const vec3 displacement : target.positions) range.add(displacement);
  }
}

size_t Geometry::byteSize() const {
  const size_t once = bytesOf(data_.positions) * (1 + data_.morphTargets.size() * morphTexels_) +
                      bytesOf(data_.normals) + bytesOf(data_.tangents) + bytesOf(data_.uv0) + bytesOf(data_.uv1) +
                      bytesOf(data_.colors) + bytesOf(data_.indices) + bytesOf(data_.joints) + bytesOf(data_.weights);
  return sizeof(Geometry) + 2 * once;
}

void Geometry::upload(gl::Device& device) {
  if (vertexArray_.exists()) return;
  struct Attribute {
    std::span<const std::byte> bytes;
    GLint components;
    GLenum type = GL_FLOAT;
  };
  const auto bytes = [](const auto& values) { return std::as_bytes(std::span(values)); };
  // In the order of their locations.
  const std::array<Attribute, kFirstInstanceAttribute> attributes{{{bytes(data_.positions), 3},
                                                                   {bytes(data_.normals), 3},
                                                                   {bytes(data_.tangents), 4},
                                                                   {bytes(data_.uv0), 2},
                                                                   {bytes(data_.uv1), 2},
                                                                   {bytes(data_.colors), 4},
                                                                   {bytes(data_.joints), 4, GL_UNSIGNED_SHORT},
                                                                   {bytes(data_.weights), 4}}};
  size_t total = 0;
  for (const Attribute& attribute : attributes) total += attribute.bytes.size();
  glBindVertexArray(vertexArray_.name());
  glBindBuffer(GL_ARRAY_BUFFER, vertices_.name());
  glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(total), nullptr, GL_STATIC_DRAW);
  size_t start = 0;
  for (GLuint location = 0; location < attributes.size(); location++) {
    const Attribute& attribute = attributes[location];
    if (attribute.bytes.empty()) continue;
    glBufferSubData(GL_ARRAY_BUFFER, static_cast<GLintptr>(start), static_cast<GLsizeiptr>(attribute.bytes.size()),
                    attribute.bytes.data());
    const auto stride = static_cast<GLsizei>(attribute.bytes.size() / data_.positions.size());
    glEnableVertexAttribArray(location);
    glVertexAttribPointer(location, attribute.components, attribute.type, GL_FALSE, stride, gl::offset(start));
    start += attribute.bytes.size();
  }
  for (GLuint i = 0; i < kInstanceAttributes; i++) {
    glEnableVertexAttribArray(kFirstInstanceAttribute + i);
    glVertexAttribDivisor(kFirstInstanceAttribute + i, 1);
  }

  const auto uploadIndices = [&](const auto& indices, GLenum type) {
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices_.name());
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, static_cast<GLsizeiptr>(bytesOf(indices)), indices.data(), GL_STATIC_DRAW);
    indexType_ = type;
    total += bytesOf(indices);
  };
  if (data_.positions.size() > UINT16_MAX) {
    uploadIndices(data_.indices, GL_UNSIGNED_INT);
  } else {
    uploadIndices(std::vector<uint16_t>(data_.indices.begin(), data_.indices.end()), GL_UNSIGNED_SHORT);
  }
  device.stats.uploadedBytes += static_cast<double>(total);
  uploadVertexExtras(device);
}

void Geometry::uploadVertexExtras(gl::Device& device) {
  const size_t count = data_.positions.size();
  std::vector<vec4> texels(data_.morphTargets.size() * count * morphTexels_, vec4(0));
  size_t start = 0;
  for (const MorphTarget& target : data_.morphTargets) {
    const std::array parts{&target.positions, &target.normals, &target.tangents};
    for (size_t part = 0; part < morphTexels_; part++) {
      const std::vector<vec3>& values = *parts[part];
      for (size_t i = 0; i < values.size(); i++) texels[start + i * morphTexels_ + part] = vec4(values[i], 0);
    }
    start += count * morphTexels_;
  }
  const size_t influences = data_.influences();
  for (size_t i = 0; i < data_.joints.size(); i += 2) {
    if (i % influences < kAttributeInfluences) continue;
    texels.emplace_back(data_.joints[i], data_.weights[i], data_.joints[i + 1], data_.weights[i + 1]);
  }
  if (texels.empty()) return;
  vertexExtras_.upload(texels, GL_STATIC_DRAW);
  device.stats.uploadedBytes += static_cast<double>(bytesOf(texels));
}

void Geometry::bind(gl::Device& device, const gl::Program& program) {
  upload(device);
  glBindVertexArray(vertexArray_.name());
  program.set("boundsCenter", bounds_.center());
  if (!vertexExtras_.exists()) return;
  program.setTexture("vertexExtras", vertexExtras_.name());
  program.set("vertexCount", static_cast<float>(data_.positions.size()));
  program.set("morphTargetCount", static_cast<float>(data_.morphTargets.size()));
}

void Geometry::drawEdges(gl::Device& device, size_t instances, uint32_t level) {
  if (data_.mode != GL_TRIANGLES) return;
  if (!edges_.contains(level)) {
    std::vector<uint32_t> triangles = levels && level > 0 ? levels->indicesOf(levels->all()[level - 1]) : data_.indices;
    if (level == 0 && triangles.empty()) {
      triangles.resize(data_.positions.size());
      std::iota(triangles.begin(), triangles.end(), 0U);
    }
    edges_.try_emplace(level, device, data_, triangles);
  }
  edges_.at(level).draw(device, instances);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices_.name());
}

void Geometry::draw(gl::Device& device, size_t instances, uint32_t level) {
  if (levels && level > 0) return levels->draw(device, levels->all()[level - 1], instances);
  if (levels) glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices_.name());
  const auto count = static_cast<GLsizei>(data_.elementCount());
  if (data_.indices.empty()) {
    glDrawArraysInstanced(data_.mode, 0, count, static_cast<GLsizei>(instances));
  } else {
    glDrawElementsInstanced(data_.mode, count, indexType_, nullptr, static_cast<GLsizei>(instances));
  }
  size_t triangles = data_.mode == GL_TRIANGLES ? data_.elementCount() / 3 : 0;
  if (data_.mode == GL_TRIANGLE_STRIP) triangles = data_.elementCount() - 2;
  device.stats.drawCalls++;
  device.stats.triangles += static_cast<double>(triangles * instances);
}

}  // namespace gp
