#include "platform/driver.h"

#include <stdexcept>

#include "platform/system/shared_library.h"

namespace gp {

#if defined(_WIN32)

void prepareDriver() {
  // On a laptop with two GPUs, NVIDIA's driver gives its own to a process that has loaded this. The other way to ask,
  // and AMD's only one, is an export of the executable, which is Node's.
  hasLibrary("nvapi64.dll");
  if (!hasLibrary("opengl32.dll")) throw std::runtime_error("cannot load opengl32.dll. " + driverAdvice(true));
}

std::string driverAdvice(bool /*hasWindow*/) {
  return "Install the newest graphics driver from NVIDIA, AMD or Intel: the one that comes with Windows, or with a "
         "virtual machine, often has no OpenGL 4.1";
}

#elif defined(__APPLE__)

void prepareDriver() {}

std::string driverAdvice(bool /*hasWindow*/) { return "A Mac from 2012 or later has it, but a virtual one may not"; }

#else

void prepareDriver() {
  if (hasLibrary("libGL.so.1") || hasLibrary("libOpenGL.so.0")) return;
  throw std::runtime_error(
      "cannot load the OpenGL library (libGL.so.1). On Debian: apt install libgl1 libgl1-mesa-dri");
}

std::string driverAdvice(bool hasWindow) {
  return hasWindow
             ? "Update the graphics driver (on Debian: apt install libglx-mesa0 libgl1-mesa-dri), or use --headless"
             : "On Debian: apt install libegl1 libegl-mesa0 libgl1-mesa-dri";
}

#endif

}  // namespace gp
