#pragma once

#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

namespace gp {

/// A software rasteriser allocates and frees tens of megabytes in each frame. glibc would hand them back to the kernel
/// every time, and the page faults would take a fifth of a busy frame.
inline void keepFreedMemory() {
#ifdef __GLIBC__
  mallopt(M_TRIM_THRESHOLD, 128 << 20);
  mallopt(M_MMAP_THRESHOLD, 4 << 20);
#endif
}

}  // namespace gp
