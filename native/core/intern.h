#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <ranges>
#include <type_traits>

namespace gp {

/// A 128-bit digest, wide enough to stand for the content itself.
class ContentKey {
 public:
  ContentKey& addBytes(const void* data, size_t size);

  template <std::ranges::contiguous_range Range>
  ContentKey& addAll(const Range& range) {
    return addBytes(std::ranges::data(range), std::ranges::size(range) * sizeof(std::ranges::range_value_t<Range>));
  }

  template <class... Scalars>
  ContentKey& add(Scalars... values) {
    static_assert((std::is_scalar_v<Scalars> && ...), "a struct may hold padding");
    (addBytes(&values, sizeof(Scalars)), ...);  // NOLINT(bugprone-sizeof-expression): an address is an identity.
    return *this;
  }

  auto operator<=>(const ContentKey&) const = default;

 private:
  uint64_t low_ = 0;
  uint64_t high_ = 0;
};

/// Stores equal things once, for as long as somebody uses them.
template <class T>
class InternTable {
 public:
  [[nodiscard]] std::shared_ptr<T> find(const ContentKey& key) const {
    const auto found = entries_.find(key);
    return found == entries_.end() ? nullptr : found->second.lock();
  }

  template <class Make>
  std::shared_ptr<T> get(const ContentKey& key, Make make) {
    if (auto known = find(key)) return known;
    std::shared_ptr<T> made = make();
    if (entries_.size() >= sweepAt_) {
      std::erase_if(entries_, [](const auto& entry) { return entry.second.expired(); });
      sweepAt_ = entries_.size() * 2 + kFirstSweep;
    }
    entries_[key] = made;
    return made;
  }

 private:
  static constexpr size_t kFirstSweep = 64;
  std::map<ContentKey, std::weak_ptr<T>> entries_;
  size_t sweepAt_ = kFirstSweep;
};

}  // namespace gp
