#pragma once

#include <string>

namespace gp {

/// Comes before the first context. Throws unless the system has an OpenGL library, without which libepoxy aborts.
void prepareDriver();

/// What to do about a driver that lacks OpenGL 4.1, as a sentence with no full stop.
std::string driverAdvice(bool hasWindow);

}  // namespace gp
