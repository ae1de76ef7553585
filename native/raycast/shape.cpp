#include "raycast/shape.h"

#include "raycast/posed_positions.h"

namespace gp {
namespace {

constexpr size_t kMostShapeElements = size_t{1} << 27U;

void checkShapeSize(std::span<const Item* const> items) {
  size_t count = 0;
  for (const Item* item : items) count += item->primitive->geometry->data().elementCount();
  require(count <= kMostShapeElements, "there are too many triangles: the limit is 44 million");
}

/// Calls `visit(vertex, position)` for each vertex that the item draws, in their order.
template <class Visit>
void visitDrawnVertices(const Item& item, Visit visit) {
  const std::vector<uint32_t>& indices = item.primitive->geometry->data().indices;
  const std::vector<vec3> positions = posedPositions(item);
  std::vector<bool> isDrawn(positions.size(), indices.empty());
  for (const uint32_t vertex : indices) isDrawn[vertex] = true;
  for (size_t i = 0; i < positions.size(); i++) {
    if (isDrawn[i]) visit(i, item.instance.matrix.point(positions[i]));
  }
}

}  // namespace

Shape trianglesOf(std::span<const Item* const> items) {
  checkShapeSize(items);
  Shape shape;
  std::vector<uint32_t> places;
  for (const Item* item : items) {
    const GeometryData& data = item->primitive->geometry->data();
    if (data.mode != GL_TRIANGLES) continue;
    places.resize(data.positions.size());
    visitDrawnVertices(*item, [&](size_t vertex, vec3 position) {
      places[vertex] = static_cast<uint32_t>(shape.positions.size());
      shape.positions.push_back(position);
    });
    const auto place = [&](size_t element) { return places[data.indices.empty() ? element : data.indices[element]]; };
    const size_t second = item->mirrored ? 2 : 1;
    for (size_t at = 0; at + 3 <= data.elementCount(); at += 3) {
      shape.indices.insert(shape.indices.end(), {place(at), place(at + second), place(at + 3 - second)});
    }
  }
  return shape;
}

std::vector<vec3> verticesOf(std::span<const Item* const> items) {
  checkShapeSize(items);
  std::vector<vec3> all;
  for (const Item* item : items) visitDrawnVertices(*item, [&](size_t, vec3 position) { all.push_back(position); });
  return all;
}

Box boundsOf(std::span<const Item* const> items) {
  Box all;
  for (const Item* item : items) visitDrawnVertices(*item, [&](size_t, vec3 position) { all.add(position); });
  return all;
}

}  // namespace gp
