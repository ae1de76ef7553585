#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace gp {

/// Which cameras see an object, when it is drawn among others, and in what detail.
struct Showing {
  /// A bit for each layer.
  uint32_t layers = 1;
  float renderOrder = 0;
  float lodBias = 1;
  bool operator==(const Showing&) const = default;
};

/// Serial numbers ascend in the order in which objects were made, and fit in this many bits.
constexpr unsigned kSerialBits = 30;

/// Adds to a list that is kept in the order of making.
template <class T>
void insertBySerial(std::vector<T*>& all, typename std::vector<T*>::value_type one) {
  all.insert(std::ranges::upper_bound(all, one->serial(), {}, &T::serial), one);
}

}  // namespace gp
