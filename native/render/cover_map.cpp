#include "render/cover_map.h"

#include <algorithm>

namespace gp {
namespace {

constexpr double kTileCount = 2304;
constexpr double kLeastTilePixels = 4;
/// Rasterisers round vertices to 1/256 of a pixel, so a narrower crack is rounding, and counts as a join.
constexpr double kSlackPixels = 1.0 / 512;
/// That rounding also shifts a sloping triangle's depths.
constexpr double kSlacksOfShift = 8;
/// What is so close to the near plane may be clipped on the GPU.
constexpr double kNearestDepth = -0.999;
constexpr int kMostCuts = 96;

// In nanoseconds.
constexpr double kTileWork = 3;
constexpr double kFacingWork = 10;
constexpr double kSetUpWork = 50;
constexpr double kBinWork = 10;
constexpr double kCutWork = 80;
constexpr double kPatchWork = 4;

double valueAt(const dvec3& plane, glm::dvec2 point) { return plane.x * point.x + plane.y * point.y + plane.z; }

/// The greatest value of a plane over the tile that starts at `corner`.
double mostOver(const dvec3& plane, glm::dvec2 corner) {
  return valueAt(plane, corner) + std::max(plane.x, 0.0) + std::max(plane.y, 0.0);
}

dvec3 asDistance(const dvec3& edge) { return edge * (1 / std::sqrt(edge.x * edge.x + edge.y * edge.y + 1e-200)); }

/// The tile that a coordinate lies in, or one just outside the picture.
int tileOf(double coordinate, int count) {
  return static_cast<int>(std::max(0.0, std::min<double>(count + 1, coordinate + 1))) - 1;
}

}  // namespace

bool CoverMap::Triangle::holds(glm::dvec2 point, double inset) const {
  for (size_t i = 0; i < edgeCount; i++) {
    if (valueAt(edges[i], point) < inset) return false;
  }
  return true;
}

void CoverMap::reset(glm::ivec2 pixels, double mostWork) {
  const glm::dvec2 whole = glm::max(pixels, 1);
  const double side = std::max(kLeastTilePixels, std::sqrt(whole.x * whole.y / kTileCount));
  size_ = glm::ceil(whole / side);
  slack_ = kSlackPixels / side;
  mostWork_ = mostWork;
  work_ = 0;
  tiles_.clear();
  triangles_.clear();
  patches_.clear();
}

glm::dmat4 CoverMap::fromClip() const {
  const glm::dvec2 half = glm::dvec2(size_) / 2.0;
  return {{half.x, 0, 0, 0}, {0, half.y, 0, 0}, {0, 0, 1, 0}, {half, 0, 1}};
}

// Olano and Greer, "Triangle Scan Conversion using 2D Homogeneous Coordinates", which needs no clipping.
void CoverMap::add(const glm::dvec4& a, const glm::dvec4& b, const glm::dvec4& c, Side shown) {
  work_ += kFacingWork;
  const std::array<dvec3, 3> flat{{{a.x, a.y, a.w}, {b.x, b.y, b.w}, {c.x, c.y, c.w}}};
  const dvec3 facingA = glm::cross(flat[1], flat[2]);
  const double turn = glm::dot(flat[0], facingA);
  if (shown == (turn > 0 ? Side::Clockwise : Side::Anticlockwise) || !std::isnormal(turn)) return;

  glm::dvec2 min(kInfinity), max(-kInfinity);
  double deepest = -kInfinity;
  bool isClipped = false;
  for (const glm::dvec4* corner : {&a, &b, &c}) {
    const bool isPastNear = corner->z > kNearestDepth * corner->w;
    if (!isPastNear || corner->w <= 0) {
      isClipped = true;
      // A mirror's near plane slants, and may pass behind the eye.
      if (isPastNear) deepest = kInfinity;
      continue;
    }
    const dvec3 place = dvec3(*corner) * (1 / corner->w);
    min = glm::min(min, glm::dvec2(place));
    max = glm::max(max, glm::dvec2(place));
    deepest = std::max(deepest, place.z);
  }
  if (deepest < -1) return;
  if (isClipped) std::tie(min, max) = std::pair(glm::dvec2(0), glm::dvec2(size_));
  const glm::ivec2 first = glm::max(glm::ivec2(tileOf(min.x - slack_, size_.x), tileOf(min.y - slack_, size_.y)), 0);
  const glm::ivec2 last =
      glm::min(glm::ivec2(tileOf(max.x + slack_, size_.x), tileOf(max.y + slack_, size_.y)), size_ - 1);
  if (first.x > last.x || first.y > last.y) return;

  work_ += kSetUpWork;
  const double scale = 1 / turn;
  Triangle triangle{{facingA * scale, glm::cross(flat[2], flat[0]) * scale, glm::cross(flat[0], flat[1]) * scale},
                    3,
                    isClipped ? kInfinity : std::abs(turn) / (a.w * b.w * c.w)};
  const dvec3 depthPlane = triangle.edges[0] * a.z + triangle.edges[1] * b.z + triangle.edges[2] * c.z;
  for (size_t i = 0; i < 3; i++) triangle.edges[i] = asDistance(triangle.edges[i]) + dvec3(0, 0, slack_);
  if (isClipped) triangle.edges[triangle.edgeCount++] = asDistance(depthPlane - dvec3(0, 0, kNearestDepth));
  // Overflow or a NaN in any part shows in the sum.
  const dvec3 sum = triangle.edges[0] + triangle.edges[1] + triangle.edges[2] + triangle.edges[3] + depthPlane;
  if (std::isfinite(sum.x + sum.y + sum.z)) bin(triangle, first, last, depthPlane, deepest);
}

void CoverMap::bin(const Triangle& triangle, glm::ivec2 first, glm::ivec2 last, dvec3 depthPlane, double deepest) {
  if (tiles_.empty()) {
    for (int y = 0; y < size_.y; y++) {
      for (int x = 0; x < size_.x; x++) tiles_.push_back({.gap = glm::dvec2(x, y) + 0.5});
    }
    work_ += kTileWork * static_cast<double>(tiles_.size());
  }
  depthPlane.z += kSlacksOfShift * slack_ * (std::abs(depthPlane.x) + std::abs(depthPlane.y));
  const size_t patchCount = patches_.size();
  for (int y = first.y; y <= last.y; y++) {
    int left = first.x, right = last.x;
    for (size_t i = 0; i < triangle.edgeCount && last.x - first.x > 2; i++) {
      const dvec3& edge = triangle.edges[i];
      const double atZero = mostOver(edge, {0, y});
      if (edge.x > 0) left = std::max(left, tileOf(-atZero / edge.x, size_.x));
      if (edge.x < 0) right = std::min(right, tileOf(-atZero / edge.x, size_.x));
    }
    for (int x = left; x <= right; x++) {
      work_ += kBinWork;
      Tile& tile = tileAt(x, y);
      const auto depth = static_cast<float>(std::min(deepest, mostOver(depthPlane, {x, y})));
      if (depth >= tile.closedFrom) continue;
      bool touches = true, fills = true;
      for (size_t i = 0; i < triangle.edgeCount; i++) {
        const dvec3& edge = triangle.edges[i];
        const double most = mostOver(edge, {x, y});
        touches &= most > 0;
        fills &= most >= std::abs(edge.x) + std::abs(edge.y);
      }
      if (!touches) continue;
      if (depth < tile.openUntil && (fills || triangle.holds(tile.gap, slack_ / 2))) tile.openUntil = depth;
      if (fills) {
        tile.closedFrom = depth;
      } else {
        const auto patch = static_cast<uint32_t>(patches_.size());
        patches_.push_back({static_cast<uint32_t>(triangles_.size()), std::exchange(tile.firstPatch, patch), depth});
      }
    }
  }
  if (patches_.size() > patchCount) triangles_.push_back(triangle);
}

bool CoverMap::covers(vec2 min, vec2 max, float depth) {
  if (tiles_.empty()) return false;
  const glm::ivec2 first = glm::max(glm::ivec2(tileOf(min.x, size_.x), tileOf(min.y, size_.y)), 0);
  const glm::ivec2 last = glm::min(glm::ivec2(tileOf(max.x, size_.x), tileOf(max.y, size_.y)), size_ - 1);
  const auto everyTile = [&](auto holds) {
    for (int y = last.y; y >= first.y; y--) {
      work_ += last.x - first.x + 1;
      for (int x = first.x; x <= last.x; x++) {
        if (!holds(tileAt(x, y), glm::ivec2(x, y))) return false;
      }
    }
    return true;
  };
  return everyTile([&](const Tile& tile, glm::ivec2) { return depth > tile.openUntil; }) &&
         everyTile([&](const Tile& tile, glm::ivec2 at) { return depth > tile.closedFrom || close(at, depth); });
}

bool CoverMap::close(glm::ivec2 at, float depth) {
  if (work_ > mostWork_) return false;
  Tile& tile = tileAt(at.x, at.y);
  const glm::dvec2 corner(at);
  holes_.assign(1, {{corner, corner + glm::dvec2(1, 0), corner + 1.0, corner + glm::dvec2(0, 1)}, 4});
  float deepest = -kInfinity;
  for (int cuts = 0; !holes_.empty(); cuts++) {
    work_ += kCutWork;
    const Hole hole = holes_.back();
    holes_.pop_back();
    glm::dvec2 middle(0);
    for (size_t i = 0; i < hole.count; i++) middle += hole.corners[i];
    middle /= static_cast<double>(hole.count);

    // The largest leaves the fewest pieces. The inset keeps a triangle from being chosen for what it has left.
    const Patch* best = nullptr;
    float nearestBehind = tile.closedFrom;
    for (uint32_t i = tile.firstPatch; i != kNone; i = patches_[i].next) {
      work_ += kPatchWork;
      const Patch& patch = patches_[i];
      const Triangle& triangle = triangles_[patch.triangle];
      if (best != nullptr && triangle.area <= triangles_[best->triangle].area) continue;
      if (!triangle.holds(middle, slack_ / 2)) continue;
      if (patch.depth < depth) best = &patch;
      nearestBehind = std::min(nearestBehind, patch.depth);
    }
    if (best == nullptr || cuts == kMostCuts || !cut(hole, triangles_[best->triangle])) {
      tile.gap = middle;
      tile.openUntil = std::max(nearestBehind, depth);
      return false;
    }
    deepest = std::max(deepest, best->depth);
  }
  tile.closedFrom = deepest;
  return true;
}

bool CoverMap::cut(Hole hole, const Triangle& triangle) {
  for (size_t e = 0; e < triangle.edgeCount; e++) {
    std::array<double, Hole::kMostCorners> distances{};
    bool sticksOut = false;
    for (size_t i = 0; i < hole.count; i++) {
      distances[i] = valueAt(triangle.edges[e], hole.corners[i]);
      sticksOut |= distances[i] < 0;
    }
    if (!sticksOut) continue;
    Hole inside;
    Hole& outside = holes_.emplace_back();
    for (size_t i = 0, before = hole.count - 1; i < hole.count; before = i++) {
      if (std::max(inside.count, outside.count) + 2 > Hole::kMostCorners) return false;
      if ((distances[before] < 0) != (distances[i] < 0)) {
        const double share = distances[before] / (distances[before] - distances[i]);
        const glm::dvec2 crossing = hole.corners[before] + share * (hole.corners[i] - hole.corners[before]);
        inside.corners[inside.count++] = outside.corners[outside.count++] = crossing;
      }
      Hole& side = distances[i] < 0 ? outside : inside;
      side.corners[side.count++] = hole.corners[i];
    }
    hole = inside;
  }
  return true;
}

}  // namespace gp
