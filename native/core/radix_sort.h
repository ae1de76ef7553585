#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <numeric>
#include <vector>

namespace gp {

/// An integer that sorts as the number does.
inline uint32_t orderedBits(float value) {
  constexpr uint32_t kSign = 1U << 31U;
  const auto bits = std::bit_cast<uint32_t>(value + 0.0F);
  return (bits & kSign) != 0 ? ~bits : bits | kSign;
}

/// Sorts by the unsigned member `key` in linear time, keeping the order of equals. Bits below `lowestBit` are
/// passed over.
template <class T>
void radixSort(std::vector<T>& values, std::vector<T>& scratch, unsigned lowestBit = 0) {
  uint64_t differing = 0;
  for (const T& value : values) differing |= value.key ^ values[0].key;
  scratch.resize(values.size());
  for (unsigned shift = lowestBit; shift < 64; shift += 8) {
    const auto digit = [shift](uint64_t key) { return (key >> shift) & 0xFFU; };
    if (digit(differing) == 0) continue;
    std::array<uint32_t, 256> next{};
    for (const T& value : values) next[digit(value.key)]++;
    std::exclusive_scan(next.begin(), next.end(), next.begin(), 0U);
    for (const T& value : values) scratch[next[digit(value.key)]++] = value;
    values.swap(scratch);
  }
}

}  // namespace gp
