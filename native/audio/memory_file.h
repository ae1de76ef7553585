#pragma once

#include <sndfile.h>

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <vector>

namespace gp::audio {

/// The bytes of a sound file, which libsndfile reads through `functions`.
struct MemoryFile {
  static SF_VIRTUAL_IO functions() {
    return {.get_filelen = [](void* file) { return of(file).size(); },
            .seek = [](sf_count_t offset, int whence, void* file) { return of(file).seek(offset, whence); },
            .read = [](void* target, sf_count_t count, void* file) { return of(file).read(target, count); },
            .write = [](const void*, sf_count_t, void*) { return sf_count_t{0}; },
            .tell = [](void* file) { return of(file).cursor; }};
  }

  std::vector<uint8_t> bytes;
  sf_count_t cursor = 0;

 private:
  static MemoryFile& of(void* file) { return *static_cast<MemoryFile*>(file); }
  [[nodiscard]] sf_count_t size() const { return static_cast<sf_count_t>(bytes.size()); }

  sf_count_t seek(sf_count_t offset, int whence) {
    sf_count_t origin = whence == SEEK_CUR ? cursor : 0;
    if (whence == SEEK_END) origin = size();
    return cursor = origin + std::clamp(offset, -origin, size() - origin);
  }

  sf_count_t read(void* target, sf_count_t count) {
    count = std::clamp<sf_count_t>(count, 0, size() - cursor);
    if (count > 0) std::memcpy(target, bytes.data() + cursor, count);
    cursor += count;
    return count;
  }
};

}  // namespace gp::audio
