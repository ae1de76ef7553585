#include "render/draw_list.h"

#include <algorithm>
#include <atomic>
#include <numeric>

#include "render/radix_sort.h"
#include "scene/sprite.h"

namespace gp {
namespace {

constexpr uint32_t kNoBatch = UINT32_MAX;
static_assert(Handle::kSlots <= 1U << 24U, "the key of a blended item has 24 bits for its node");

bool isFlat(const Geometry& geometry) {
  const vec3 extent = geometry.bounds().extent();
  return extent.x == 0 || extent.y == 0 || extent.z == 0;
}

}  // namespace

void DrawList::begin(dvec3 origin, vec3 forward, bool blends) {
  static std::atomic<uint64_t> lists{0};
  stamp_ = ++lists;
  origin_ = origin;
  forward_ = forward;
  blends_ = blends;
  facetRule_.reset();
  opaque_.clear();
  blended_.clear();
  spriteMaterials_.clear();
  for (std::vector<Batch>& queue : batches_) queue.clear();
  deformations_.clear();
}

vec3 DrawList::centerOf(const Item& item) const { return vec3(dvec3(item.bounds.center()) - origin_) + item.residue; }

void DrawList::add(const Item& item) {
  const float depth = glm::dot(centerOf(item), forward_);
  if (!std::isfinite(depth)) return;
  const Material& material = *item.primitive->material;
  if (blends_ && material.isSorted()) {
    // What ignores depth is meant to lie over the rest.
    const uint64_t group = (material.transmits() ? 2 : 0) + (material.data().depthTest ? 0 : 1);
    blended_.push_back({&item, group << 56U | uint64_t{orderedBits(-depth)} << 24U | item.node});
  } else {
    // By the far side, so that a floor comes after what stands on it.
    opaque_.push_back({&item, depth + glm::dot(item.bounds.extent(), glm::abs(forward_)), opaqueBatchOf(item)});
  }
}

uint32_t DrawList::opaqueBatchOf(const Item& item) {
  Primitive& primitive = *item.primitive;
  if (std::exchange(primitive.listStamp, stamp_) != stamp_) primitive.batch.fill(kNoBatch);
  Facets* facets = facetRule_ ? facetRule_->facetsOf(item, centerOf(item)) : nullptr;
  uint32_t& batch = primitive.batch[(item.mirrored ? 1 : 0) + (facets != nullptr ? 2 : 0)];
  if (batch == kNoBatch) {
    batch = static_cast<uint32_t>(batches(Queue::Opaque).size());
    batches(Queue::Opaque).push_back({.primitive = &primitive, .mirrored = item.mirrored, .facets = facets});
  }
  batches(Queue::Opaque)[batch].count++;
  return batch;
}

void DrawList::build() {
  instances_.resize(std::max(instances_.size(), opaque_.size() + blended_.size()));
  buildOpaque();
  buildBlended();
}

void DrawList::buildOpaque() {
  if (opaque_.empty()) return;
  // A rough order is enough to spare hidden pixels, and counting finds one in linear time.
  constexpr uint32_t kSlices = 256;
  const auto [nearest, farthest] = std::ranges::minmax(opaque_, {}, &Entry::depth);
  const float start = nearest.depth;
  const float scale = (kSlices - 1) / std::max(farthest.depth - start, 1e-6F);
  const auto sliceOf = [&](const Entry& entry) {
    return static_cast<uint32_t>((entry.depth - start) * scale) % kSlices;
  };
  std::array<uint32_t, kSlices> next{};
  for (const Entry& entry : opaque_) next[sliceOf(entry)]++;
  std::exclusive_scan(next.begin(), next.end(), next.begin(), 0U);
  sorted_.resize(opaque_.size());
  for (const Entry& entry : opaque_) sorted_[next[sliceOf(entry)]++] = entry;

  // Batches take their places in the order of their nearest items.
  for (Batch& batch : batches(Queue::Opaque)) batch.first = kNoBatch;
  uint32_t taken = 0;
  for (const Entry& entry : sorted_) {
    Batch& batch = batches(Queue::Opaque)[entry.batch];
    if (batch.first == kNoBatch) batch.first = std::exchange(taken, taken + std::exchange(batch.count, 0));
    write(*entry.item, batch.first + batch.count++);
  }
  std::ranges::sort(batches(Queue::Opaque), {}, [](const Batch& batch) {
    return std::tuple(batch.primitive->material->features().id(), batch.primitive->geometry->features().id(),
                      batch.first);
  });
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
    if (last - first > 1) std::ranges::sort(first, last, {}, &BlendedEntry::item);
    first = last;
  }
}

void DrawList::addSprite(const Item& item, uint32_t index) {
  std::vector<Batch>& queue = batches(Queue::Blended);
  const Material& material = *item.primitive->material;
  std::optional<int> slot;
  if (!queue.empty() && queue.back().sprites >= 0) slot = spriteMaterials_.back().slotOf(material);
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

void DrawList::write(const Item& item, size_t index) {
  Instance& instance = instances_[index] = item.instance;
  instance.matrix = item.world().from(origin_);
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
  // Far out, bounds are rounded so coarsely that they would blur the shadows of small things.
  const bool isFarOut = roundingNear(origin_) > 1e-3F;
  Box all;
  const auto add = [&](const Item& item) {
    const bool measuresAnew = isFarOut && !item.isSprite && item.deformation == nullptr;
    const Box bounds = measuresAnew ? item.primitive->geometry->bounds().transformed(item.world().from(origin_))
                                    : Box{dvec3(item.bounds.min) - origin_, dvec3(item.bounds.max) - origin_};
    all.add(bounds.transformed(transform));
  };
  for (const Entry& entry : opaque_) add(*entry.item);
  for (const BlendedEntry& entry : blended_) add(*entry.item);
  return all;
}

}  // namespace gp
