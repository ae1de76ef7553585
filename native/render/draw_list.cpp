#include "render/draw_list.h"

#include <algorithm>
#include <atomic>

#include "core/radix_sort.h"
#include "render/item_bounds.h"
#include "scene/sprite.h"

namespace gp {
namespace {

constexpr uint32_t kNoBatch = UINT32_MAX;
static_assert(Handle::kSlots <= 1U << 24U, "an item has 24 bits for its node");
// The key of a blended item holds these two bits, its depth and its serial number.
constexpr uint64_t kTransmitsBit = uint64_t{1} << 63U;
constexpr uint64_t kIgnoresDepthBit = uint64_t{1} << 62U;
static_assert(kSerialBits + 32 <= 62);

bool isFlat(const Geometry& geometry) {
  const vec3 extent = geometry.bounds().extent();
  return extent.x == 0 || extent.y == 0 || extent.z == 0;
}

/// Whether two items at one depth have surfaces in common: one shape at one place, or flat shapes that overlap.
bool coincide(const Item& a, const Item& b) {
  const vec3 shared = glm::min(a.bounds.max, b.bounds.max) - glm::max(a.bounds.min, b.bounds.min);
  if (shared.x < 0 || shared.y < 0 || shared.z < 0) return false;
  if (a.primitive->geometry == b.primitive->geometry && a.instance.matrix == b.instance.matrix) return true;
  // Tiles that only touch may overlap by their rounding.
  const vec3 least = 1e-3F * glm::min(a.bounds.extent(), b.bounds.extent());
  const int overlaps = (shared.x > least.x ? 1 : 0) + (shared.y > least.y ? 1 : 0) + (shared.z > least.z ? 1 : 0);
  return overlaps >= 2 && isFlat(*a.primitive->geometry) && isFlat(*b.primitive->geometry);
}

}  // namespace

void DrawList::begin(dvec3 origin, vec3 forward, bool blends) {
  static std::atomic<uint64_t> lists{0};
  stamp_ = ++lists;
  origin_ = origin;
  // A camera that was turned to look along an axis does so only nearly.
  forward_ = forward * glm::step(2e-7F, glm::abs(forward));
  hasRenderOrders_ = false;
  rankedBatches_.clear();
  blends_ = blends;
  facetRule_.reset();
  levelRule_.reset();
  waiting_.clear();
  opaque_.clear();
  blended_.clear();
  spriteMaterials_.clear();
  for (std::vector<Batch>& queue : batches_) queue.clear();
  deformations_.clear();
  hookInstances_.clear();
}

vec3 DrawList::centerOf(const Item& item) const { return vec3(dvec3(item.bounds.center()) - origin_) + item.residue; }

vec3 DrawList::exactCenterOf(const Item& item) const {
  if (item.isSprite)
    return dvec3(std::bit_cast<SpriteInstance>(item.instance).position) - origin_ + dvec3(item.residue);
  if (item.deformation != nullptr) return centerOf(item);
  return item.world().from(origin_).point(item.primitive->geometry->bounds().center());
}

void DrawList::add(const Item& item) {
  if ((item.showing.layers & layers_) == 0) return;
  const Material& material = *item.primitive->material;
  const bool isSorted = blends_ && material.isSorted();
  const float depth = glm::dot(isSorted ? exactCenterOf(item) : centerOf(item), forward_);
  if (!std::isfinite(depth)) return;
  if (isSorted) {
    // What ignores depth is meant to lie over the rest.
    const uint64_t group =
        (material.transmits() ? kTransmitsBit : 0) | (material.data().depthTest ? 0 : kIgnoresDepthBit);
    blended_.push_back({&item, group | uint64_t{orderedBits(-depth)} << kSerialBits | item.serial});
    hasRenderOrders_ = hasRenderOrders_ || item.showing.renderOrder != 0;
  } else {
    // By the far side, so that a floor comes after what stands on it.
    addOpaque(item, depth + glm::dot(item.bounds.extent(), glm::abs(forward_)), true);
  }
}

void DrawList::addOpaque(const Item& item, float depth, bool mayWait) {
  uint32_t level = 0;
  float slack = 0;
  if (levelRule_ && item.simplifiableTriangles() > 0) {
    const std::optional<Levels>& levels = item.primitive->geometry->levels;
    const auto allowance = levelRule_->allowanceOf(item, centerOf(item));
    if (allowance && !levels && mayWait) return waiting_.push_back({&item, depth});
    if (allowance && levels) {
      level = allowance->coarsestOf(*levels);
      if (level > 0) slack = levels->all()[level - 1].distance * allowance->stretch;
    }
  }
  opaque_.push_back({&item, blends_ ? item.serial : 0, depth, opaqueBatchOf(item, level), slack});
}

void DrawList::addWaiting() {
  if (!levelRule_ || waiting_.empty()) return;
  std::vector<std::shared_ptr<Geometry>> wanting;
  for (const auto& [item, depth] : waiting_) {
    if (!item->primitive->geometry->hasAskedForLevels) wanting.push_back(item->primitive->geometry);
  }
  levelRule_->maker().provide(wanting);
  for (const auto& [item, depth] : std::exchange(waiting_, {})) addOpaque(*item, depth, false);
}

uint32_t DrawList::opaqueBatchOf(const Item& item, uint32_t level) {
  if (blends_ && item.showing.renderOrder != 0) return rankedBatchOf(item, 0, level);
  Primitive& primitive = *item.primitive;
  if (std::exchange(primitive.listStamp, stamp_) != stamp_) primitive.batch.fill(kNoBatch);
  Facets* facets = facetRule_ && level == 0 ? facetRule_->facetsOf(item, centerOf(item)) : nullptr;
  uint32_t& batch = primitive.batch[(item.mirrored ? 1 : 0) + (facets != nullptr ? 0 : 2 + 2 * level)];
  if (batch == kNoBatch) {
    batch = static_cast<uint32_t>(batches(Queue::Opaque).size());
    batches(Queue::Opaque)
        .push_back({.primitive = &primitive, .mirrored = item.mirrored, .facets = facets, .level = level});
  }
  batches(Queue::Opaque)[batch].count++;
  return batch;
}

uint32_t DrawList::rankedBatchOf(const Item& item, uint32_t tier, uint32_t level) {
  std::vector<Batch>& queue = batches(Queue::Opaque);
  const float order = item.showing.renderOrder;
  const auto [at, isNew] =
      rankedBatches_.try_emplace({order, tier, item.primitive, item.mirrored, level}, queue.size());
  if (isNew)
    queue.push_back(
        {.primitive = item.primitive, .mirrored = item.mirrored, .renderOrder = order, .tier = tier, .level = level});
  queue[at->second].count++;
  return at->second;
}

void DrawList::build() {
  addWaiting();
  instances_.resize(std::max(instances_.size(), opaque_.size() + blended_.size()));
  buildOpaque();
  buildBlended();
}

void DrawList::sortOpaque() {
  // A rough order is enough to spare hidden pixels. A finer one brings items of one depth together.
  const float lastSlice = blends_ ? 65535 : 255;
  const auto [nearest, farthest] = std::ranges::minmax(opaque_, {}, &Entry::depth);
  const float scale = lastSlice / std::max(farthest.depth - nearest.depth, 1e-6F);
  for (Entry& entry : opaque_) {
    entry.key |= uint64_t{static_cast<uint32_t>(std::min(lastSlice, (entry.depth - nearest.depth) * scale))} << 32U;
  }
  radixSort(opaque_, opaqueScratch_, 32);
  // Few items share a slice, so putting those in order is cheaper than sorting all by their serial numbers.
  for (auto first = opaque_.begin(); blends_ && first != opaque_.end();) {
    auto last = first + 1;
    while (last != opaque_.end() && last->key >> 32U == first->key >> 32U) ++last;
    if (last - first > 1) std::ranges::sort(first, last, {}, &Entry::key);
    first = last;
  }
}

// Where surfaces coincide the last drawn shows. Within a batch that is the later made; an item that lies on one of
// another batch moves up a tier. The limits keep the search linear and the draws few.
void DrawList::stackCoincident() {
  constexpr size_t kLookBack = 8;
  constexpr uint32_t kTopTier = 7;
  std::vector<Batch>& queue = batches(Queue::Opaque);
  for (size_t i = 1; i < opaque_.size(); i++) {
    Entry& entry = opaque_[i];
    const Item& item = *entry.item;
    uint32_t tier = 0;
    for (size_t j = i; j-- > i - std::min(i, kLookBack) && opaque_[j].key >> 32U == entry.key >> 32U;) {
      const Entry& under = opaque_[j];
      if (under.batch == entry.batch || under.depth != entry.depth || under.key == entry.key) continue;
      const Batch& other = queue[under.batch];
      if (other.renderOrder != item.showing.renderOrder || !coincide(item, *under.item)) continue;
      const bool joins = other.tier > 0 && other.primitive == item.primitive && other.mirrored == item.mirrored &&
                         other.level == queue[entry.batch].level;
      tier = std::max(tier, other.tier + (joins ? 0 : 1));
    }
    if (tier == 0) continue;
    queue[entry.batch].count--;
    entry.batch = rankedBatchOf(item, std::min(tier, kTopTier), queue[entry.batch].level);
  }
}

void DrawList::buildOpaque() {
  if (opaque_.empty()) return;
  sortOpaque();
  if (blends_ && batches(Queue::Opaque).size() > 1) stackCoincident();

  // Batches take their places in the order of their nearest items.
  for (Batch& batch : batches(Queue::Opaque)) batch.first = kNoBatch;
  uint32_t taken = 0;
  constexpr size_t kReadAhead = 8;
  for (size_t i = 0; i < opaque_.size(); i++) {
    if (i + kReadAhead < opaque_.size()) opaque_[i + kReadAhead].item->prefetch();
    const Entry& entry = opaque_[i];
    Batch& batch = batches(Queue::Opaque)[entry.batch];
    if (batch.first == kNoBatch) batch.first = std::exchange(taken, taken + std::exchange(batch.count, 0));
    write(*entry.item, batch.first + batch.count++, entry.slack);
  }
  std::erase_if(batches(Queue::Opaque), [](const Batch& batch) { return batch.count == 0; });
  std::ranges::sort(batches(Queue::Opaque), {}, [](const Batch& batch) {
    return std::tuple(batch.renderOrder, batch.tier, batch.primitive->material->features().id(),
                      batch.primitive->geometry->features().id(), batch.first);
  });
  // Facets are drawn first of all, which they must not be if anything asks to come before them.
  if (batches(Queue::Opaque)[0].renderOrder < 0) {
    for (Batch& batch : batches(Queue::Opaque)) batch.facets = nullptr;
  }
  const auto hasFacets = [](const Batch& batch) { return batch.facets != nullptr; };
  std::ranges::copy_if(batches(Queue::Opaque), std::back_inserter(batches(Queue::Facets)), hasFacets);
  std::erase_if(batches(Queue::Opaque), hasFacets);
}

void DrawList::sortBlended() {
  radixSort(blended_, blendedScratch_);
  // The parts of one model at one depth keep the file's order.
  for (auto first = blended_.begin(); first != blended_.end();) {
    const auto last =
        std::find_if(first, blended_.end(), [&](const BlendedEntry& entry) { return entry.key != first->key; });
    if (last - first > 1)
      std::ranges::sort(first, last, {}, [](const BlendedEntry& entry) { return entry.item->part; });
    first = last;
  }
  if (!hasRenderOrders_) return;
  for (BlendedEntry& entry : blended_)
    entry.key = (entry.key & kTransmitsBit) | orderedBits(entry.item->showing.renderOrder);
  radixSort(blended_, blendedScratch_);
}

void DrawList::addCloud(const CloudItem& item) {
  const Material& material = *item.primitive->material;
  batches(Queue::Blended)
      .push_back({.primitive = item.primitive,
                  .mirrored = false,
                  .sprites = static_cast<int>(spriteMaterials_.size()),
                  .cloud = item.cloud});
  spriteMaterials_.emplace_back(material).slotOf(material);
}

void DrawList::addSprite(const Item& item, uint32_t index) {
  std::vector<Batch>& queue = batches(Queue::Blended);
  const Material& material = *item.primitive->material;
  std::optional<int> slot;
  if (!queue.empty() && queue.back().sprites >= 0 && queue.back().cloud == nullptr)
    slot = spriteMaterials_.back().slotOf(material);
  if (!slot) {
    queue.push_back({item.primitive, false, false, index, 0, static_cast<int>(spriteMaterials_.size())});
    slot = spriteMaterials_.emplace_back(material).slotOf(material);
  }
  queue.back().count++;
  auto sprite = std::bit_cast<SpriteInstance>(item.instance);
  sprite.position = dvec3(sprite.position) - origin_ + dvec3(item.residue);
  sprite.texture = static_cast<float>(slot.value_or(-1));
  instances_[index] = std::bit_cast<Instance>(sprite);
}

void DrawList::buildBlended() {
  sortBlended();
  auto index = static_cast<uint32_t>(opaque_.size());
  for (const BlendedEntry& entry : blended_) {
    const Item& item = *entry.item;
    if (item.isCloud) {
      addCloud(static_cast<const CloudItem&>(item));
      continue;
    }
    if (item.isSprite) {
      addSprite(item, index++);
      continue;
    }
    const Material& material = *item.primitive->material;
    std::vector<Batch>& queue = batches(material.transmits() ? Queue::Transmissive : Queue::Blended);
    const bool twice = material.data().doubleSided && !isFlat(*item.primitive->geometry);
    if (queue.empty() || queue.back().sprites >= 0 || queue.back().primitive != item.primitive ||
        queue.back().mirrored != item.mirrored) {
      queue.push_back({item.primitive, item.mirrored, twice, index});
    }
    queue.back().count++;
    write(item, index++);
  }
}

void DrawList::write(const Item& item, size_t index, float slack) {
  Instance& instance = instances_[index] = item.instance;
  for (int i = 0; i < 3; i++) {
    instance.matrix.rows[i].w =
        static_cast<float>(double{item.instance.matrix.rows[i].w} + item.residue[i] - origin_[i]);
  }
  if (slack > 0) instance.receivesShadow *= -slack;
  if (item.hookData) hookInstances_.add(item, index);
  Deformation* deformation = item.deformation;
  if (deformation == nullptr) return;
  if (std::exchange(deformation->listStamp, stamp_) != stamp_) {
    deformation->listOffset = static_cast<float>(deformations_.size());
    deformations_.insert(deformations_.end(), deformation->texels.begin(), deformation->texels.end());
  }
  instance.jointOffset += deformation->listOffset;
  instance.morphOffset += deformation->listOffset;
}

Box DrawList::bounds(const Affine& transform) const {
  Box all;
  const auto add = [&](const Item& item) { all.add(boundsAround(origin_, item).transformed(transform)); };
  for (const Entry& entry : opaque_) add(*entry.item);
  for (const BlendedEntry& entry : blended_) add(*entry.item);
  return all;
}

}  // namespace gp
