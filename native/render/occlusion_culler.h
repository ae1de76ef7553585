#pragma once

#include <span>

#include "render/cover_map.h"
#include "render/view.h"
#include "scene/scene.h"

namespace gp {

/// Finds what one view cannot see for the opaque things before it, from this frame's state alone.
class OcclusionCuller {
 public:
  /// Gathers the occluders, unless that has not paid of late. `scene` must stay as it is until `finish`.
  void begin(gl::Device& device, const Scene& scene, const View& view, glm::ivec2 pixels);
  /// Calls `visit(item)` for the items that touch the view and may show, in the order of `Octree::query`.
  template <class Visit>
  void query(Visit&& visit) {
    const Octree& items = scene_->items();
    if (!hasOccluders_) return items.query(frustum_, Frustum::kAllPlanes, visit);
    items.query(
        frustum_, Frustum::kAllPlanes,
        [&](const Item& item) {
          if (!skips(item)) visit(item);
        },
        [&](const Octree::Cell& cell) { return skips(cell); });
  }
  bool hides(const Item& item) { return obeysDepthWithinBounds(item) && hides(item.bounds); }
  /// Whether a light can change no pixel. Its position is relative to the view's origin.
  bool hidesLight(vec3 position, float reach);
  /// Widens `bounds` as `DrawList::bounds` would have done for the items that `query` has left out.
  void addSkipped(Box& bounds, const Affine& transform) const;
  /// Says that a mirror's picture has gone undrawn.
  void noteSparedPicture();
  /// Sets what it has saved against what it has cost, once the view is drawn.
  void finish();

 private:
  struct Candidate {
    float distance;
    const Octree::Cell* cell;
    const Item* item;
  };

  void gatherOccluders(double budget);
  void considerContents(const Octree::Cell& cell);
  /// `part` has the indices of the triangles to use, or is empty for all.
  void addOccluder(const Item& item, std::span<const uint32_t> part);
  [[nodiscard]] float distanceTo(const Box& bounds) const;
  /// How many tiles a length spans, at most, at that distance.
  [[nodiscard]] float tilesAcross(float length, float distance) const;
  /// `bounds` are in the world.
  bool hides(const Box& bounds) { return hasOccluders_ && covers(relativeTo(origin_, bounds)); }
  /// `box` is relative to the origin.
  bool covers(Box box);
  bool skips(const Item& item);
  bool skips(const Octree::Cell& cell);
  void noteSaving(double items, double triangles);
  [[nodiscard]] double spent() const { return work_ + map_.work(); }

  gl::Device* device_ = nullptr;
  const Scene* scene_ = nullptr;
  dvec3 origin_{0};
  /// These three are in the world.
  Frustum frustum_;
  vec3 eye_{0};
  vec3 forward_{0};
  bool isOrthographic_ = false;
  uint32_t layers_ = 0;
  /// From around the origin to the space of `map_`.
  glm::dmat4 toMap_{1};
  vec2 margin_{0};
  float tilesPerUnit_ = 0;
  float eyeRounding_ = 0;

  bool hasOccluders_ = false;
  /// Estimates in nanoseconds. They come from counts and not from a clock, so that a run repeats.
  double triangleWork_ = 0;
  double work_ = 0;
  double saved_ = 0;
  double trianglesBefore_ = 0;

  CoverMap map_;
  std::vector<Candidate> candidates_;
  std::vector<glm::dvec4> corners_;
  std::vector<const Item*> skippedItems_;
  std::vector<const Octree::Cell*> skippedCells_;
  /// The items in view that may show from behind an occluder, and so keep the lights that reach them.
  std::vector<const Item*> unhideable_;
};

}  // namespace gp
