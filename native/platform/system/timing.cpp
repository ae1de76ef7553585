#include "platform/system/timing.h"

#include <chrono>
#include <ctime>

#include "platform/system/win32.h"

namespace gp {

#ifdef _WIN32

double threadCpuMs() {
  return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

void FineTimers::request(bool isNeeded) noexcept {
  static const HMODULE library = LoadLibraryExW(L"winmm.dll", nullptr, LOAD_LIBRARY_SEARCH_SYSTEM32);
  void* call = reinterpret_cast<void*>(GetProcAddress(library, isNeeded ? "timeBeginPeriod" : "timeEndPeriod"));
  if (call != nullptr) reinterpret_cast<UINT (*)(UINT)>(call)(1);
}

#else

double threadCpuMs() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) * 1e3 + static_cast<double>(time.tv_nsec) * 1e-6;
}

void FineTimers::request(bool /*isNeeded*/) noexcept {}

#endif

}  // namespace gp
