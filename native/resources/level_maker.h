#pragma once

#include <functional>
#include <map>

#include "resources/geometry.h"

namespace gp {

/// Gets geometry its levels of detail: from the user's cache, or else from a simplifier in another thread.
class LevelMaker {
 public:
  struct Order {
    uint32_t id;
    const Geometry* geometry;
  };
  struct Delivery {
    uint32_t id;
    /// Empty if the making failed.
    std::vector<uint32_t> words;
  };
  /// As `setSimplifier` in src/common/addon/levels.ts.
  struct Simplifier {
    std::function<ContentKey()> recipe;
    std::function<std::vector<Delivery>(std::span<const Order>)> exchange;
    bool waits = false;
  };

  explicit LevelMaker(gl::Device& device) : device_(device) {}

  void use(Simplifier simplifier) { simplifier_ = std::move(simplifier); }
  /// If the simplifier waits they all have their levels afterwards. If not, ask again in a later frame.
  void provide(std::span<const std::shared_ptr<Geometry>> wanting);

 private:
  struct Pending {
    std::weak_ptr<Geometry> geometry;
    ContentKey key;
    size_t triangles;
  };

  ContentKey keyOf(const Geometry& geometry);
  bool readCached(Geometry& geometry, const ContentKey& key);
  void receive(const Delivery& delivery);

  gl::Device& device_;
  Simplifier simplifier_;
  std::optional<ContentKey> recipe_;
  std::map<uint32_t, Pending> pending_;
  uint32_t lastId_ = 0;
};

}  // namespace gp
