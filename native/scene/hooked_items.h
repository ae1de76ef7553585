#pragma once

#include <map>
#include <stdexcept>
#include <unordered_set>

#include "scene/item.h"

namespace gp {

/// The items of a scene whose materials have hooks, which may change their outlines while they stand still.
class HookedItems {
 public:
  void add(const Item& item) {
    if (ShaderHooks* hooks = item.primitive->material->hooks()) groups_[hooks].items.insert(&item);
  }
  /// It must have the material that it was added with, or one with the same hooks.
  void remove(const Item& item) {
    const auto group = groups_.find(item.primitive->material->hooks());
    if (group == groups_.end()) return;
    group->second.items.erase(&item);
    if (group->second.items.empty()) groups_.erase(group);
  }

  /// Calls `note(bounds)` for the casters whose hooks have changed since the last call. Throws if any cannot be drawn.
  template <class Note>
  void findChanges(Note note) {
    // More would crowd other changes out of the log.
    constexpr size_t kMostApart = 32;
    for (auto& [hooks, group] : groups_) {
      if (!hooks->fault.empty()) throw std::runtime_error(hooks->fault);
      const uint64_t version = hooks->outlineVersion();
      if (std::exchange(group.versionSeen, version) == version) continue;
      Box all;
      for (const Item* item : group.items) {
        if (!item->castsShadow) continue;
        if (group.items.size() <= kMostApart) {
          note(item->bounds);
        } else {
          all.add(item->bounds);
        }
      }
      if (!all.empty()) note(all);
    }
  }

 private:
  struct Group {
    std::unordered_set<const Item*> items;
    uint64_t versionSeen = 0;
  };

  std::map<ShaderHooks*, Group> groups_;
};

}  // namespace gp
