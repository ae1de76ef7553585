#pragma once

#include <vector>

#include "core/place.h"

namespace gp {

/// Knows, for each of the tiles of a picture, from what depth on triangles cover all of it. It goes by areas and not by
/// samples, so it finds a crack wherever the GPU's samples lie, and closes joins whether or not they share vertices.
class CoverMap {
 public:
  enum class Side { Anticlockwise, Clockwise, Both };

  /// Empties it. Once its `work` has passed `mostWork` it proves nothing new.
  void reset(glm::ivec2 pixels, double mostWork);
  /// From clip space to that of its corners, in which x/w and y/w count tiles.
  [[nodiscard]] glm::dmat4 fromClip() const;
  [[nodiscard]] glm::ivec2 tiles() const { return size_; }

  /// Adds a triangle if it shows that side.
  void add(const glm::dvec4& a, const glm::dvec4& b, const glm::dvec4& c, Side shown);
  /// Whether the rectangle, in tiles, is all covered by what is nearer than `depth`, which is a z/w.
  bool covers(vec2 min, vec2 max, float depth);

  /// An estimate from counts, in nanoseconds, of what it has done since `reset`.
  [[nodiscard]] double work() const { return work_; }

 private:
  static constexpr uint32_t kNone = UINT32_MAX;

  struct Triangle {
    [[nodiscard]] bool holds(glm::dvec2 point, double inset) const;

    /// The distance inside each edge is dot(edge, (x, y, 1)). The near plane may be a fourth.
    std::array<dvec3, 4> edges;
    size_t edgeCount;
    double area;
  };
  /// A triangle that covers some of a tile, and its greatest depth there.
  struct Patch {
    uint32_t triangle;
    uint32_t next;
    float depth;
  };
  struct Tile {
    /// Whatever lies beyond this is hidden.
    float closedFrom = kInfinity;
    /// Nothing nearer than this covers the point `gap`, so most questions need no search.
    float openUntil = kInfinity;
    uint32_t firstPatch = kNone;
    glm::dvec2 gap;
  };
  /// A convex part of a tile.
  struct Hole {
    static constexpr size_t kMostCorners = 12;
    std::array<glm::dvec2, kMostCorners> corners;
    size_t count = 0;
  };

  Tile& tileAt(int x, int y) { return tiles_[static_cast<size_t>(y) * size_.x + x]; }
  void bin(const Triangle& triangle, glm::ivec2 first, glm::ivec2 last, dvec3 depthPlane, double deepest);
  /// Cuts patches out of the tile until none of it is left, or a point is found that none covers.
  bool close(glm::ivec2 at, float depth);
  /// Adds what the triangle leaves of the hole to `holes_`. False if that has too many corners.
  bool cut(Hole hole, const Triangle& triangle);

  glm::ivec2 size_{0};
  /// How far triangles are widened, in tiles.
  double slack_ = 0;
  double work_ = 0;
  double mostWork_ = 0;
  std::vector<Tile> tiles_;
  std::vector<Triangle> triangles_;
  std::vector<Patch> patches_;
  std::vector<Hole> holes_;
};

}  // namespace gp
