#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "scene/component.h"
#include "scene/hooked_items.h"
#include "scene/octree.h"

namespace gp {

class Background;
class DirectionalLight;
class Fog;
class IndirectLight;
class LampShadows;
class LevelMaker;
class LocalLight;
class SunShadows;

/// Where shadow casters have changed, so that shadow maps redraw only that.
class ChangeLog {
 public:
  void add(const Box& bounds) { recent_[count_++ % recent_.size()] = bounds; }
  void addEverything() { count_ += recent_.size() + 1; }
  [[nodiscard]] uint64_t count() const { return count_; }

  /// Calls `visit(bounds)` for each change after the first `seen`. False if there were too many to remember.
  template <class Visit>
  bool since(uint64_t seen, Visit visit) const {
    if (count_ - seen > recent_.size()) return false;
    for (uint64_t i = seen; i < count_; i++) visit(recent_[i % recent_.size()]);
    return true;
  }

 private:
  std::array<Box, 256> recent_;
  uint64_t count_ = 0;
};

/// Everything visible under one root, kept ready for drawing.
class Scene : public Component {
 public:
  void place(const Placement& /*placement*/) override {}
  Scene* asScene() override { return this; }

  /// Adds the item or moves it. Its other fields must be set already.
  void put(Item& item, const Box& bounds, bool castsShadow) {
    if (item.cell != Item::kNoCell && item.castsShadow) casterChanges_.add(item.bounds);
    if (castsShadow) casterChanges_.add(bounds);
    if (castsShadow) casterLayers_ |= item.showing.layers;
    if (item.hookData && item.cell == Item::kNoCell) hooked_.add(item);
    if (item.cell == Item::kNoCell) simplifiableTriangles_ += item.simplifiableTriangles();
    item.bounds = bounds;
    item.castsShadow = castsShadow;
    items_.update(item);
  }
  void remove(Item& item) {
    if (item.cell == Item::kNoCell) return;
    if (item.castsShadow) casterChanges_.add(item.bounds);
    if (item.hookData) hooked_.remove(item);
    simplifiableTriangles_ -= item.simplifiableTriangles();
    items_.remove(item);
  }

  /// Says that the item casts another shadow from the same place.
  void noteChangedOutline(const Item& item) {
    if (item.cell != Item::kNoCell && item.castsShadow) casterChanges_.add(item.bounds);
  }

  /// Says that the item has another material or mirror.
  void noteChangedKind(const Item& item) { items_.noteChanged(item); }

  void noteChangedLayers(const Item& item, uint32_t layers) {
    noteChangedOutline(item);
    if (item.castsShadow) casterLayers_ |= layers;
  }

  /// Only what a camera sees casts shadows in its picture, so maps that were drawn for other layers are out of date.
  void castFor(uint32_t layers) const {
    if (((std::exchange(castingLayers_, layers) ^ layers) & casterLayers_) != 0) casterChanges_.addEverything();
  }

  /// Likewise for maps that were drawn with levels of detail, or with a null `maker` without.
  void castWith(LevelMaker* maker) const {
    if (std::exchange(casterLevels_, maker) != maker) casterChanges_.addEverything();
  }
  [[nodiscard]] LevelMaker* casterLevels() const { return casterLevels_; }
  /// Of all its items together.
  [[nodiscard]] size_t simplifiableTriangles() const { return simplifiableTriangles_; }

  /// Counts the casters whose outline comes from a texture that has changed among those that have moved.
  void noteChangedCutOuts() {
    const uint64_t seen = std::exchange(cutOutsSeen_, Texture::newestCutOut);
    if (seen == cutOutsSeen_) return;
    items_.forEach([&](const Item& item) {
      if (!item.castsShadow) return;
      for (const MaterialMap& map : item.primitive->material->data().maps) {
        if (map.texture->cutsOut && map.texture->version() > seen) casterChanges_.add(item.bounds);
      }
    });
  }

  /// Likewise for those whose hooks read something that has changed.
  void noteChangedHooks() const {
    hooked_.findChanges([this](const Box& bounds) { casterChanges_.add(bounds); });
  }

  [[nodiscard]] const Octree& items() const { return items_; }
  [[nodiscard]] const ChangeLog& casterChanges() const { return casterChanges_; }

  std::shared_ptr<Background> background;
  std::shared_ptr<IndirectLight> indirectLight;
  std::shared_ptr<Fog> fog;
  /// In the order of their making.
  std::vector<DirectionalLight*> directionalLights;
  std::vector<const LocalLight*> localLights;
  /// Caches, which drawing keeps.
  mutable std::shared_ptr<SunShadows> sunShadows;
  /// The smaller maps of a slow window. They are apart, so that other pictures of the scene keep theirs.
  mutable std::shared_ptr<SunShadows> scaledSunShadows;
  mutable std::shared_ptr<LampShadows> lampShadows;
  /// What occlusion culling has saved here of late, less what it has cost. It rests while this is negative.
  mutable double occlusionCredit = 0;

 private:
  Octree items_;
  mutable HookedItems hooked_;
  mutable ChangeLog casterChanges_;
  /// All that any caster has been in, and those that the shadow maps hold.
  uint32_t casterLayers_ = 0;
  mutable uint32_t castingLayers_ = 1;
  mutable LevelMaker* casterLevels_ = nullptr;
  size_t simplifiableTriangles_ = 0;
  uint64_t cutOutsSeen_ = 0;
};

}  // namespace gp
