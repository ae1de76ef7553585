#include "core/intern.h"

#include <xxhash.h>

#include <array>

namespace gp {

ContentKey& ContentKey::addBytes(const void* data, size_t size) {
  const XXH128_hash_t part = XXH3_128bits(data, size);
  const std::array<uint64_t, 4> chain{low_, high_, part.low64, part.high64};
  const XXH128_hash_t next = XXH3_128bits(chain.data(), sizeof(chain));
  low_ = next.low64;
  high_ = next.high64;
  return *this;
}

}  // namespace gp
