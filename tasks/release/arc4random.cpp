// libstdc++'s std::random_device links to this function, which glibc has only from 2.36.
#include <sys/random.h>

extern "C" unsigned arc4random() {
  unsigned value = 0;
  if (getentropy(&value, sizeof value) != 0) __builtin_abort();
  return value;
}
