#pragma once

#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "core/check.h"

namespace gp {

/// A slot and the generation of its occupant, in one number that a double holds exactly. Zero is no handle.
struct Handle {
  static constexpr uint32_t kSlots = 1U << 24U;
  static constexpr uint32_t kGenerations = 1U << 28U;
  uint32_t slot = 0;
  uint32_t generation = 0;

  static Handle from(double number) {
    if (!(number >= 0 && number < double{kSlots} * kGenerations)) return {};
    const auto bits = static_cast<uint64_t>(number);
    return {static_cast<uint32_t>(bits % kSlots), static_cast<uint32_t>(bits / kSlots)};
  }
  static uint32_t nextGeneration(uint32_t generation) { return generation % (kGenerations - 1) + 1; }
  [[nodiscard]] double number() const { return static_cast<double>(uint64_t{generation} * kSlots + slot); }
  explicit operator bool() const { return generation != 0; }
};

/// Something that a script holds by handle, and that lives on for as long as anything else uses it.
class Resource {
 public:
  Resource() = default;
  Resource(const Resource&) = delete;
  Resource& operator=(const Resource&) = delete;
  virtual ~Resource() = default;

  /// Roughly what it costs in memory, so that the garbage collector knows when to hurry.
  [[nodiscard]] virtual size_t byteSize() const { return 256; }
};

class ResourceTable {
 public:
  Handle add(std::shared_ptr<Resource> resource) {
    if (free_.empty()) {
      require(slots_.size() < Handle::kSlots, "too many resources are alive");
      free_.push_back(static_cast<uint32_t>(slots_.size()));
      slots_.emplace_back();
    }
    const uint32_t index = free_.back();
    free_.pop_back();
    Slot& slot = slots_[index];
    slot.bytes = resource->byteSize();
    slot.resource = std::move(resource);
    bytes_ += slot.bytes;
    return {index, slot.generation};
  }

  /// Takes note that the resource has grown or shrunk.
  void remeasure(Handle handle) {
    if (!alive(handle)) return;
    Slot& slot = slots_[handle.slot];
    bytes_ -= std::exchange(slot.bytes, slot.resource->byteSize());
    bytes_ += slot.bytes;
  }

  void release(Handle handle) {
    if (!alive(handle)) return;
    Slot& slot = slots_[handle.slot];
    bytes_ -= slot.bytes;
    slot = {.generation = Handle::nextGeneration(slot.generation)};
    free_.push_back(handle.slot);
  }

  template <class T>
  [[nodiscard]] std::shared_ptr<T> get(Handle handle) const {
    require(alive(handle), "the resource has been disposed");
    auto typed = std::dynamic_pointer_cast<T>(slots_[handle.slot].resource);
    require(typed != nullptr, "the resource is of another kind");
    return typed;
  }

  template <class T>
  [[nodiscard]] std::shared_ptr<T> getOrNull(Handle handle) const {
    return handle ? get<T>(handle) : nullptr;
  }

  [[nodiscard]] size_t bytes() const { return bytes_; }

 private:
  struct Slot {
    std::shared_ptr<Resource> resource;
    size_t bytes = 0;
    uint32_t generation = 1;
  };

  [[nodiscard]] bool alive(Handle handle) const {
    return handle.slot < slots_.size() && slots_[handle.slot].generation == handle.generation &&
           slots_[handle.slot].resource;
  }

  std::vector<Slot> slots_;
  std::vector<uint32_t> free_;
  size_t bytes_ = 0;
};

}  // namespace gp
