#include "render/occlusion_culler.h"

#include <algorithm>

#include "render/item_bounds.h"

namespace gp {
namespace {

// Rough costs, in nanoseconds. First those of drawing, then those of culling.
constexpr double kSoftwareTriangleWork = 50;
constexpr double kGpuTriangleWork = 2;
constexpr double kDrawnItemWork = 100;
constexpr double kPictureTriangles = 1e5;
constexpr double kCandidateWork = 20;
constexpr double kVertexWork = 5;
constexpr double kBoxWork = 50;
constexpr double kOccluderTriangleWork = 60;

/// The most that one view spends on gathering occluders. It may spend as much again on proving things hidden.
constexpr double kSoftwareBudget = 4e6;
constexpr double kGpuBudget = 2.5e6;
/// Past this share of it, occluders must be so many times coarser, or a room's clutter would leave none for its walls.
constexpr double kLavishShare = 0.6;
constexpr float kThrift = 4;
/// Where culling saves nothing, it gets this share of the cost of drawing with which to try again.
constexpr double kTrialShare = 0.01;
constexpr double kLeastTrialWork = 2e4;
/// So that a few bad views do not stop it, and many do.
constexpr double kMostCredit = 2e7;

/// An occluder spans at least so many tiles, and has at most so many triangles for each that it could cover.
constexpr float kLeastOccluderTiles = 2;
constexpr float kMostTrianglesPerTile = 16;
/// Of a finer mesh only so many are used: a building's walls, say, without its ornaments.
constexpr size_t kLargestTriangles = 4096;
/// Lines reach a little past their bounds, and an occluder's level of detail may fall short of its outline.
constexpr float kMarginPixels = 3;
/// Of floats on the GPU and here, relative to the size of the numbers. It is also several steps of the depth buffer.
constexpr float kRounding = 1e-6F;

/// Whether it surely writes its depth all over its triangles, and where they are here.
bool occludes(const Item& item) {
  const Material& material = *item.primitive->material;
  return !material.isSorted() && material.data().alphaMode == AlphaMode::Opaque && material.hooks() == nullptr &&
         !material.data().wireframe && item.primitive->geometry->data().mode == GL_TRIANGLES &&
         item.deformation == nullptr && item.reflector == nullptr;
}

/// The side of a square as large as the box's largest face.
float breadthOf(const Box& box) {
  const vec3 sides = box.max - box.min;
  return std::sqrt(maxOf(sides * vec3(sides.y, sides.z, sides.x)));
}

bool isCoarse(float triangles, float tilesAcross) {
  return triangles <= kMostTrianglesPerTile * tilesAcross * tilesAcross;
}

const std::vector<uint32_t>& largestTrianglesOf(Geometry& geometry) {
  if (geometry.largestTriangles) return *geometry.largestTriangles;
  const GeometryData& data = geometry.data();
  const auto vertex = [&data](uint32_t i) { return data.indices.empty() ? i : data.indices[i]; };
  std::vector<std::pair<float, uint32_t>> areas;
  double whole = 0;
  for (uint32_t i = 0; i + 2 < data.elementCount(); i += 3) {
    const vec3 first = data.positions[vertex(i)];
    const float area =
        glm::length(glm::cross(data.positions[vertex(i + 1)] - first, data.positions[vertex(i + 2)] - first));
    if (!std::isfinite(area)) continue;
    areas.emplace_back(area, i);
    whole += area;
  }
  if (areas.size() > kLargestTriangles) {
    std::ranges::nth_element(areas, areas.begin() + kLargestTriangles, std::greater());
    areas.resize(kLargestTriangles);
  }
  std::vector<uint32_t> indices;
  double kept = 0;
  for (const auto& [area, first] : areas) {
    kept += area;
    indices.insert(indices.end(), {vertex(first), vertex(first + 1), vertex(first + 2)});
  }
  return geometry.largestTriangles.emplace(2 * kept > whole ? std::move(indices) : std::vector<uint32_t>());
}

}  // namespace

void OcclusionCuller::begin(gl::Device& device, const Scene& scene, const View& view, glm::ivec2 pixels) {
  device_ = &device;
  scene_ = &scene;
  origin_ = view.origin;
  frustum_ = inWorld(view.origin, view.frustum);
  hasOccluders_ = false;
  work_ = saved_ = 0;
  trianglesBefore_ = device.stats.triangles;
  triangleWork_ = device.isSoftware ? kSoftwareTriangleWork : kGpuTriangleWork;
  skippedItems_.clear();
  skippedCells_.clear();
  unhideable_.clear();
  const double budget = device.isSoftware ? kSoftwareBudget : kGpuBudget;
  map_.reset(pixels, 2 * budget);
  if (!device.takesShortcuts || scene.occlusionCredit < 0) return;

  eye_ = origin_ + dvec3(view.world[3]);
  forward_ = view.forward();
  isOrthographic_ = view.orthographic();
  layers_ = view.layers;
  toMap_ = map_.fromClip() * glm::dmat4(view.viewProjection);
  margin_ = kMarginPixels * vec2(map_.tiles()) / vec2(glm::max(pixels, 1));
  tilesPerUnit_ = std::abs(view.projection[1][1]) * static_cast<float>(map_.tiles().y) / 2;
  eyeRounding_ = kRounding * maxOf(glm::abs(vec3(view.world[3])));
  gatherOccluders(budget);
}

void OcclusionCuller::finish() {
  const double drawn = (device_->stats.triangles - trianglesBefore_) * triangleWork_;
  const double trial = std::max(kLeastTrialWork, kTrialShare * drawn);
  scene_->occlusionCredit = std::min(kMostCredit, scene_->occlusionCredit + saved_ + trial - spent());
}

float OcclusionCuller::distanceTo(const Box& bounds) const {
  if (isOrthographic_)
    return glm::dot(bounds.center() - eye_, forward_) - glm::dot(bounds.extent(), glm::abs(forward_));
  return glm::length(glm::max(glm::max(bounds.min - eye_, eye_ - bounds.max), 0.0F));
}

float OcclusionCuller::tilesAcross(float length, float distance) const {
  return length * tilesPerUnit_ / (isOrthographic_ ? 1 : std::max(distance, 1e-20F));
}

// From front to back, so that the search ends at the first walls that close the view.
void OcclusionCuller::gatherOccluders(double budget) {
  const Octree& items = scene_->items();
  candidates_.clear();
  considerContents(items.root());
  double worth = budget;
  while (!candidates_.empty() && spent() < (hasOccluders_ ? worth : budget)) {
    std::ranges::pop_heap(candidates_, std::greater(), &Candidate::distance);
    const auto [distance, cell, item] = candidates_.back();
    candidates_.pop_back();
    if (cell != nullptr) {
      if (!hasOccluders_ || !hides(items.contentsOf(*cell).bounds)) considerContents(*cell);
      continue;
    }
    const float triangles = trianglesOf(*item);
    if (!hasOccluders_) {
      // No more is worth spending than a part of what the rest of the scene would cost to draw.
      const Octree::Contents& all = items.contentsOf(items.root());
      worth = std::min(budget, (all.items * kDrawnItemWork + (all.triangles - triangles) * triangleWork_) / 2);
    }
    const float tiles = tilesAcross(breadthOf(item->bounds), distance);
    const float thrift = spent() > kLavishShare * budget ? kThrift : 1;
    const auto suits = [&](float count) {
      return spent() + count * kOccluderTriangleWork < worth && isCoarse(thrift * count, tiles);
    };
    if (!suits(std::min<float>(triangles, kLargestTriangles)) || hides(item->bounds)) continue;
    if (suits(triangles)) {
      addOccluder(*item, {});
    } else if (const std::vector<uint32_t>& largest = largestTrianglesOf(*item->primitive->geometry);
               !largest.empty()) {
      addOccluder(*item, largest);
    }
  }
}

void OcclusionCuller::considerContents(const Octree::Cell& cell) {
  const auto consider = [this](const Box& bounds, Candidate candidate) {
    unsigned planes = Frustum::kAllPlanes;
    if (std::isnan(candidate.distance) || !frustum_.touches(bounds.center(), bounds.extent(), planes)) return;
    candidates_.push_back(candidate);
    std::ranges::push_heap(candidates_, std::greater(), &Candidate::distance);
  };
  for (const Item* item : cell.items) {
    work_ += kCandidateWork;
    const float distance = distanceTo(item->bounds);
    const float tiles = tilesAcross(breadthOf(item->bounds), distance);
    if (tiles >= kLeastOccluderTiles && (item->showing.layers & layers_) != 0 && occludes(*item) &&
        isCoarse(std::min<float>(trianglesOf(*item), kLargestTriangles), tiles)) {
      consider(item->bounds, {distance, nullptr, item});
    }
  }
  scene_->items().forEachChild(cell, [&](const Octree::Cell& child) {
    work_ += kCandidateWork;
    const Box reach{child.center - 2 * child.half, child.center + 2 * child.half};
    const float distance = distanceTo(reach);
    if (tilesAcross(child.longestSide, distance) >= kLeastOccluderTiles) consider(reach, {distance, &child, nullptr});
  });
}

void OcclusionCuller::addOccluder(const Item& item, std::span<const uint32_t> part) {
  const GeometryData& data = item.primitive->geometry->data();
  const glm::dmat4 toMap = toMap_ * glm::dmat4(item.world().from(origin_).toMat4());
  // Meshes of a level may share one long list of vertices, of which each uses a few.
  if (part.empty() && data.indices.size() < data.positions.size()) part = data.indices;
  corners_.resize(part.empty() ? data.positions.size() : part.size());
  for (size_t i = 0; i < corners_.size(); i++)
    corners_[i] = toMap * glm::dvec4(data.positions[part.empty() ? i : part[i]], 1);
  work_ += kVertexWork * static_cast<double>(corners_.size());
  const std::span<const uint32_t> indices = part.empty() ? data.indices : std::span<const uint32_t>();
  const size_t count = indices.empty() ? corners_.size() : indices.size();

  using enum CoverMap::Side;
  const auto shown = item.primitive->material->data().doubleSided ? Both : item.mirrored ? Clockwise : Anticlockwise;
  const auto corner = [&](size_t i) -> const glm::dvec4& { return corners_[indices.empty() ? i : indices[i]]; };
  for (size_t i = 0; i + 2 < count; i += 3) map_.add(corner(i), corner(i + 1), corner(i + 2), shown);
  hasOccluders_ = true;
}

bool OcclusionCuller::covers(Box box) {
  work_ += kBoxWork;
  const double rounding = eyeRounding_ + kRounding * maxOf(glm::max(glm::abs(box.min), glm::abs(box.max)));
  const dvec3 sides = dvec3(box.max) - dvec3(box.min) + 2 * rounding;
  std::array<glm::dvec4, 8> corners{toMap_ * glm::dvec4(dvec3(box.min) - rounding, 1)};
  for (int axis = 0; axis < 3; axis++) {
    for (int i = 0; i < 1 << axis; i++) corners[i + (1 << axis)] = corners[i] + toMap_[axis] * sides[axis];
  }
  Box seen;
  for (const glm::dvec4& corner : corners) {
    if (!(corner.w > 0 && std::isfinite(corner.x + corner.y + corner.z + corner.w))) return false;
    seen.add(vec3(dvec3(corner) * (1 / corner.w)));
  }
  return map_.covers(vec2(seen.min) - margin_, vec2(seen.max) + margin_, seen.min.z - kRounding);
}

void OcclusionCuller::noteSaving(double items, double triangles) {
  device_->stats.occluded += items;
  saved_ += items * kDrawnItemWork + triangles * triangleWork_;
}

void OcclusionCuller::noteSparedPicture() { saved_ += kPictureTriangles * triangleWork_; }

bool OcclusionCuller::skips(const Item& item) {
  if ((item.showing.layers & layers_) == 0) return false;
  if (!obeysDepthWithinBounds(item)) unhideable_.push_back(&item);
  if (!canBeOccluded(item) || !hides(item.bounds)) return false;
  skippedItems_.push_back(&item);
  noteSaving(1, trianglesOf(item));
  return true;
}

bool OcclusionCuller::skips(const Octree::Cell& cell) {
  const Octree::Contents& contents = scene_->items().contentsOf(cell);
  unsigned planes = Frustum::kAllPlanes;
  if (!contents.canBeOccluded || !frustum_.touches(contents.bounds.center(), contents.bounds.extent(), planes) ||
      !hides(contents.bounds)) {
    return false;
  }
  skippedCells_.push_back(&cell);
  noteSaving(contents.items, contents.triangles);
  return true;
}

bool OcclusionCuller::hidesLight(vec3 position, float reach) {
  const Box lit{position - reach, position + reach};
  const auto isLit = [&](const Item* item) {
    const Box bounds = relativeTo(origin_, item->bounds);
    // A vertex hook may have moved it anywhere.
    return item->primitive->material->hooks() != nullptr ||
           !Box{glm::max(bounds.min, lit.min), glm::min(bounds.max, lit.max)}.empty();
  };
  return hasOccluders_ && covers(lit) && std::ranges::none_of(unhideable_, isLit);
}

// Branch and bound: a cell is opened only if it sticks out of the bounds so far, and the farthest out first.
void OcclusionCuller::addSkipped(Box& bounds, const Affine& transform) const {
  const Octree& items = scene_->items();
  for (const Item* item : skippedItems_) bounds.add(boundsAround(origin_, *item).transformed(transform));
  std::vector<std::pair<Box, const Octree::Cell*>> stack;
  const auto push = [&](const Octree::Cell& cell) {
    const Box& held = items.contentsOf(cell).bounds;
    unsigned planes = Frustum::kAllPlanes;
    if (frustum_.touches(held.center(), held.extent(), planes))
      stack.emplace_back(relativeTo(origin_, held).transformed(transform), &cell);
  };
  const auto excess = [&](const auto& entry) {
    return maxOf(glm::max(bounds.min - entry.first.min, entry.first.max - bounds.max));
  };
  for (const Octree::Cell* cell : skippedCells_) push(*cell);
  for (size_t fresh = 0; !stack.empty();) {
    if (fresh < stack.size())
      std::iter_swap(std::ranges::max_element(stack.begin() + fresh, stack.end(), {}, excess), stack.end() - 1);
    const auto entry = stack.back();
    stack.pop_back();
    fresh = stack.size();
    if (excess(entry) <= 0) continue;
    for (const Item* item : entry.second->items) {
      unsigned planes = Frustum::kAllPlanes;
      if ((item->showing.layers & layers_) != 0 &&
          frustum_.touches(item->bounds.center(), item->bounds.extent(), planes))
        bounds.add(boundsAround(origin_, *item).transformed(transform));
    }
    items.forEachChild(*entry.second, push);
  }
}

}  // namespace gp
