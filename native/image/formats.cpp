#include "image/formats.h"

#include <stdexcept>
#include <string>

namespace gp {

void checkImageSize(int64_t width, int64_t height) {
  if (width >= 1 && height >= 1 && width <= kMaxImageSide && height <= kMaxImageSide) return;
  throw std::runtime_error("the image is " + std::to_string(width) + "x" + std::to_string(height) +
                           " pixels; each side must be from 1 to " + std::to_string(kMaxImageSide));
}

Bitmap allocateBitmap(int width, int height) {
  checkImageSize(width, height);
  return {width, height, std::vector<uint8_t>(static_cast<size_t>(width) * height * 4)};
}

}  // namespace gp
