#pragma once

#include "raycast/ray_item.h"

namespace gp {

/// Finds a ray's first hit among the items that it is shown, in any order. Embree proposes triangles, in floats and
/// in each mesh's own space. Those of a rim are then measured in doubles, so that no ray slips between two tiles.
class HitSearch {
 public:
  enum class Sides { Both, Drawn };

  explicit HitSearch(const Ray& ray, Sides sides = Sides::Both);

  void visit(const RayItem& item, uint32_t number);
  /// Nothing farther than this can change the result. Negative for a ray that can hit nothing.
  [[nodiscard]] double reach() const { return reach_; }
  /// Of two at one distance, that on the item with the higher number.
  [[nodiscard]] std::optional<RayHit> first() const;

 private:
  struct Candidate {
    RayHit hit;
    double tolerance;
    /// How far within its triangle's edges it lies, at least. Negative if it lies beside it.
    double margin;
    /// False for a back that is not drawn.
    bool counts;
  };

  [[nodiscard]] std::optional<Candidate> measure(uint32_t triangle) const;
  [[nodiscard]] Candidate candidate(uint32_t triangle, vec2 barycentrics, double distance, dvec3 wound,
                                    double margin) const;
  /// Measures the triangles near a point of the mesh.
  void measureAround(vec3 point, float radius);
  void keep(const Candidate& found);
  /// From 0 for a face that the ray runs along to 1 for one that it meets squarely.
  [[nodiscard]] double facingOf(const Candidate& one) const;
  /// Whether it is on one of two faces that lie against each other, as the sides of two tiles do.
  [[nodiscard]] bool isInJoin(const Candidate& one) const;
  [[nodiscard]] std::span<const Candidate> candidates() const { return {candidates_.data(), count_}; }

  Ray ray_;
  Sides sides_;
  double reach_;
  const RayItem* item_ = nullptr;
  uint32_t number_ = 0;
  /// The nearest hits. Eight boxes that meet at a corner have 48 triangles there.
  std::array<Candidate, 48> candidates_;
  size_t count_ = 0;
};

}  // namespace gp
