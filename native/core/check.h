#pragma once

#include <stdexcept>

namespace gp {

/// Guards data that came from a script or a file. The bindings turn the exception into a RangeError.
inline void require(bool holds, const char* rule) {
  if (!holds) throw std::invalid_argument(rule);
}

}  // namespace gp
