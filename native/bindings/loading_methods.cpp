#include <chrono>
#include <future>

#include "bindings/call.h"
#include "bindings/descriptors.h"

namespace gp::bindings {
namespace {

/// An image that a thread of its own decodes. Letting go of it waits for that thread.
class PendingImage : public Resource {
 public:
  using Decoded = std::pair<ContentKey, Bitmap>;

  explicit PendingImage(std::vector<uint8_t> file)
      : size_(file.size()), decoded_(std::async(std::launch::async, [file = std::move(file)] {
          constexpr ExifOrientation kOrientation = ExifOrientation::Ignore;
          return Decoded(ContentKey().addAll(file).add(kOrientation), decodeImage(file, kOrientation));
        })) {}

  [[nodiscard]] size_t byteSize() const override { return size_; }
  [[nodiscard]] bool isReady() const {
    return decoded_.valid() && decoded_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
  }
  /// Throws what the decoder threw.
  Decoded take() { return decoded_.get(); }

 private:
  size_t size_;
  std::future<Decoded> decoded_;
};

void startDecoding(World& world, Call& call) {
  call.returns(world.resources.add(std::make_shared<PendingImage>(call[0].copy<uint8_t>())));
}

void finishDecoding(World& world, Call& call) {
  const auto pending = world.resources.get<PendingImage>(call[0].handle());
  if (!pending->isReady()) return call.returns(Handle{});
  PendingImage::Decoded decoded = pending->take();
  call.returns(world.resources.add(
      world.library.image(decoded.first, [&] { return std::make_shared<Image>(std::move(decoded.second)); })));
}

void uploadTextures(World& world, Call& call) {
  const MaterialData material = toMaterialData(call[0], world.resources);
  call.returns(std::ranges::all_of(material.maps, [&](const MaterialMap& map) {
    return map.texture->uploadSome(world.device, material.encodingOf(map));
  }));
}

void uploadGeometry(World& world, Call& call) { world.resources.get<Geometry>(call[0].handle())->upload(world.device); }

}  // namespace

WorldMethods loadingMethods() {
  return {
      {"startDecoding", startDecoding},
      {"finishDecoding", finishDecoding},
      {"uploadTextures", uploadTextures},
      {"uploadGeometry", uploadGeometry},
  };
}

}  // namespace gp::bindings
