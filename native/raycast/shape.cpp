#include "raycast/shape.h"

#include "raycast/posed_positions.h"
#include "scene/sprite.h"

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
  const dmat3 axes = axesOf(item.instance.matrix);
  const dvec3 place = item.world().position();
  for (size_t i = 0; i < positions.size(); i++) {
    if (isDrawn[i]) visit(i, place + axes * dvec3(positions[i]));
  }
}

/// An item's `bounds`, without their rounding.
ExactBox exactBoundsOf(const Item& item) {
  if (item.isSprite) {
    const auto sprite = std::bit_cast<SpriteInstance>(item.instance);
    const vec2 sides = glm::max(sprite.center, 1.0F - sprite.center);
    const double reach = glm::length(sprite.across * sides.x + sprite.up * sides.y);
    const dvec3 place = dvec3(sprite.position) + dvec3(item.residue);
    return {place - reach, place + reach};
  }
  if (item.deformation != nullptr) return boundsOf(std::array{&item});
  return ExactBox::around(item.primitive->geometry->bounds(), axesOf(item.instance.matrix), item.world().position());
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

std::vector<dvec3> verticesOf(std::span<const Item* const> items) {
  checkShapeSize(items);
  std::vector<dvec3> all;
  for (const Item* item : items) visitDrawnVertices(*item, [&](size_t, dvec3 position) { all.push_back(position); });
  return all;
}

ExactBox boundsOf(std::span<const Item* const> items) {
  ExactBox all;
  for (const Item* item : items)
    visitDrawnVertices(*item, [&](size_t, dvec3 position) { all.add({position, position}); });
  return all;
}

ExactBox looseBoundsOf(const Octree& items, const dmat3& axes, dvec3 origin) {
  const auto seen = [&](const ExactBox& box) {
    if (box.empty()) return box;
    const dvec3 center = axes * ((box.min + box.max) / 2.0 - origin);
    const dvec3 reach = dmat3(glm::abs(axes[0]), glm::abs(axes[1]), glm::abs(axes[2])) * ((box.max - box.min) / 2.0);
    return ExactBox{center - reach, center + reach};
  };
  ExactBox all;
  std::vector<const Item*> posed;
  items.forEach([&](const Item& item) {
    if (item.deformation != nullptr) return posed.push_back(&item);
    all.add(seen(exactBoundsOf(item)));
  });
  // Posing is dear, so it is left out for what cannot add anything.
  for (const Item* item : posed) {
    const double rounding = roundingNear(item->world().position());
    ExactBox most = seen({dvec3(item->bounds.min) - rounding, dvec3(item->bounds.max) + rounding});
    most.add(all);
    if (most != all) all.add(seen(exactBoundsOf(*item)));
  }
  return all;
}

}  // namespace gp
