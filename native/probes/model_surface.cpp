#include "probes/model_surface.h"

#include <map>

#include "raycast/posed_positions.h"

namespace gp::probes {
namespace {

size_t cornerCountOf(const GeometryData& data) { return data.mode == GL_TRIANGLES ? data.elementCount() / 3 * 3 : 0; }

uint32_t vertexAtCorner(const GeometryData& data, size_t corner) {
  return data.indices.empty() ? static_cast<uint32_t>(corner) : data.indices[corner];
}

vec3 unitOr(dvec3 way, vec3 otherwise) {
  const double length = glm::length(way);
  return length > 0 && std::isfinite(length) ? vec3(way / length) : otherwise;
}

glm::mat3 frameOfTriangle(vec3 a, vec3 b, vec3 c) {
  const vec3 along = unitOr(b - a, vec3(0));
  const vec3 face = unitOr(glm::cross(dvec3(b - a), dvec3(c - a)), vec3(0));
  return {along, glm::cross(face, along), face};
}

/// The vertices that `sources` names, in that order.
GeometryData withVertices(const GeometryData& data, const std::vector<uint32_t>& sources) {
  const auto pick = [&]<class T>(const std::vector<T>& values) {
    const size_t each = values.size() / data.positions.size();
    std::vector<T> picked;
    picked.reserve(each * sources.size());
    for (const uint32_t source : sources) {
      for (size_t i = 0; i < each; i++) picked.push_back(values[source * each + i]);
    }
    return picked;
  };
  GeometryData copy{.positions = pick(data.positions),
                    .normals = pick(data.normals),
                    .tangents = pick(data.tangents),
                    .uv0 = pick(data.uv0),
                    .colors = pick(data.colors),
                    .joints = pick(data.joints),
                    .weights = pick(data.weights)};
  for (const MorphTarget& target : data.morphTargets) {
    copy.morphTargets.push_back({pick(target.positions), pick(target.normals), pick(target.tangents)});
  }
  return copy;
}

std::shared_ptr<Geometry> withSecondUvs(const Geometry& geometry, std::span<const vec2> layout) {
  std::map<std::pair<uint32_t, uint64_t>, uint32_t> known;
  std::vector<uint32_t> sources;
  std::vector<uint32_t> indices;
  std::vector<vec2> uvs;
  for (size_t corner = 0; corner < layout.size(); corner++) {
    const uint32_t source = vertexAtCorner(geometry.data(), corner);
    const auto [entry, isNew] =
        known.try_emplace({source, std::bit_cast<uint64_t>(layout[corner])}, static_cast<uint32_t>(sources.size()));
    indices.push_back(entry->second);
    if (!isNew) continue;
    sources.push_back(source);
    uvs.push_back(layout[corner]);
  }
  GeometryData data = withVertices(geometry.data(), sources);
  data.indices = std::move(indices);
  data.uv1 = std::move(uvs);
  // It is posed as the file's geometry is.
  return std::make_shared<Geometry>(std::move(data), geometry.soleJoint().has_value());
}

}  // namespace

ModelSurface::ModelSurface(const Model& model) {
  if (!model.items().empty()) {
    origin = model.items()[0].world().position();
    node = model.items()[0].node;
  }
  for (const Item& item : model.items()) {
    firstTriangles.push_back(static_cast<uint32_t>(triangles.size()));
    const GeometryData& data = item.primitive->geometry->data();
    const std::vector<vec3> posed = posedPositions(item);
    const Affine matrix = item.world().from(origin);
    const dmat3 normalMatrix = glm::transpose(glm::inverse(axesOf(matrix)));
    for (size_t first = 0; first < cornerCountOf(data); first += 3) {
      const std::array<uint32_t, 3> at{vertexAtCorner(data, first), vertexAtCorner(data, first + 1),
                                       vertexAtCorner(data, first + 2)};
      Triangle& triangle = triangles.emplace_back();
      auto& [a, b, c] = triangle.corners;
      for (int i = 0; i < 3; i++) triangle.corners[i] = matrix.point(posed[at[i]]);
      triangle.part = item.part;
      triangle.face = frameOfTriangle(a, b, c)[2] * (item.mirrored ? -1.0F : 1.0F);
      // Normals turn with the triangle that a skin or a morph has moved.
      const glm::mat3 turn = item.deformation == nullptr
                                 ? glm::mat3(1)
                                 : frameOfTriangle(posed[at[0]], posed[at[1]], posed[at[2]]) *
                                       glm::transpose(frameOfTriangle(data.positions[at[0]], data.positions[at[1]],
                                                                      data.positions[at[2]]));
      for (int i = 0; i < 3; i++) {
        const vec3 own = data.normals.empty() ? vec3(0) : turn * data.normals[at[i]];
        const vec3 normal = unitOr(normalMatrix * dvec3(own), triangle.face);
        triangle.normals[i] = glm::dot(normal, triangle.face) > 0 ? normal : triangle.face;
      }
    }
  }
  firstTriangles.push_back(static_cast<uint32_t>(triangles.size()));
}

std::vector<vec2> layoutOf(const Model& model) {
  std::vector<vec2> layout;
  for (const Item& item : model.items()) {
    const GeometryData& data = item.primitive->geometry->data();
    for (size_t corner = 0; corner < cornerCountOf(data); corner++) {
      layout.push_back(data.uv1.empty() ? vec2(std::nanf("")) : data.uv1[vertexAtCorner(data, corner)]);
    }
  }
  return layout;
}

void layOut(Model& model, Library& library, std::span<const vec2> layout) {
  size_t total = 0;
  for (const ModelAsset::Part& part : model.asset().parts) total += cornerCountOf(part.primitive->geometry->data());
  require(layout.empty() || layout.size() == total, "the lightmap was made for another model");
  std::vector<std::shared_ptr<Geometry>> geometries;
  size_t start = 0;
  for (const ModelAsset::Part& part : model.asset().parts) {
    const std::shared_ptr<Geometry>& own = part.primitive->geometry;
    const auto corners = layout.subspan(start, layout.empty() ? 0 : cornerCountOf(own->data()));
    start += corners.size();
    const bool isPlaced = std::ranges::any_of(corners, [](vec2 uv) { return !std::isnan(uv.x); });
    geometries.push_back(isPlaced ? withSecondUvs(*own, corners) : own);
  }
  for (uint32_t part = 0; part < geometries.size(); part++) model.setGeometry(part, library, geometries[part]);
}

uint32_t fingerprintOf(const Model& model) {
  uint32_t hash = 2166136261U;
  for (const ModelAsset::Part& part : model.asset().parts) {
    const GeometryData& data = part.primitive->geometry->data();
    for (size_t corner = 0; corner < cornerCountOf(data); corner++) {
      for (const uint8_t byte : std::bit_cast<std::array<uint8_t, 12>>(data.positions[vertexAtCorner(data, corner)])) {
        hash = (hash ^ byte) * 16777619U;
      }
    }
  }
  return hash;
}

}  // namespace gp::probes
