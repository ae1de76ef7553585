#include "resources/level_maker.h"

#include <cstring>

#include "core/disk_cache.h"

namespace gp {
namespace {

constexpr const char* kLevelFolder = "levels";
constexpr int kLevelFormat = 1;
/// Unless the simplifier waits, a frame takes on no more meshes once so many triangles are in hand.
constexpr size_t kTrianglesInHand = 200'000;

}  // namespace

void LevelMaker::provide(std::span<const std::shared_ptr<Geometry>> wanting) {
  if (!simplifier_.exchange) return;
  size_t inHand = 0;
  for (const auto& [id, pending] : pending_) inHand += pending.triangles;
  std::vector<Order> orders;
  for (const std::shared_ptr<Geometry>& geometry : wanting) {
    if (inHand >= kTrianglesInHand && !simplifier_.waits) break;
    if (std::exchange(geometry->hasAskedForLevels, true)) continue;
    inHand += geometry->simplifiableTriangles();
    const ContentKey key = keyOf(*geometry);
    if (readCached(*geometry, key)) continue;
    pending_[++lastId_] = {geometry, key, geometry->simplifiableTriangles()};
    orders.push_back({lastId_, geometry.get()});
  }
  if (pending_.empty()) return;
  for (const Delivery& delivery : simplifier_.exchange(orders)) receive(delivery);
}

ContentKey LevelMaker::keyOf(const Geometry& geometry) {
  if (!recipe_) recipe_ = simplifier_.recipe();
  return geometry.data().key().addAll(std::array{*recipe_}).add(kLevelFormat, geometry.soleJoint().has_value());
}

bool LevelMaker::readCached(Geometry& geometry, const ContentKey& key) {
  const auto bytes = diskCache::read(kLevelFolder, key);
  if (!bytes || bytes->size() < sizeof(uint32_t)) return false;
  std::vector<uint32_t> words(bytes->size() / sizeof(uint32_t));
  std::memcpy(words.data(), bytes->data(), words.size() * sizeof(uint32_t));
  geometry.levels = Levels::upload(device_, words, geometry.data().positions.size());
  return geometry.levels.has_value();
}

void LevelMaker::receive(const Delivery& delivery) {
  const auto entry = pending_.extract(delivery.id);
  const std::shared_ptr<Geometry> geometry = entry ? entry.mapped().geometry.lock() : nullptr;
  if (!geometry) return;
  geometry->levels = Levels::upload(device_, delivery.words, geometry->data().positions.size());
  if (geometry->levels) {
    diskCache::write(kLevelFolder, entry.mapped().key, std::as_bytes(std::span(delivery.words)));
  } else {
    geometry->levels = Levels();
  }
}

}  // namespace gp
