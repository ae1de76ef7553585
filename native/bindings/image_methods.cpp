#include "bindings/call.h"
#include "core/parallel.h"
#include "resources/compressed_image.h"
#include "resources/hdr_image.h"
#include "resources/render_target.h"

namespace gp::bindings {
namespace {

/// Decodes files on all cores. One that is in use already, or comes twice, is decoded once.
void decodeImages(World& world, Call& call) {
  struct Job {
    std::span<const uint8_t> bytes;
    std::shared_ptr<Image> image;
    std::string error;
  };
  const ExifOrientation orientation = call[1].boolean() ? ExifOrientation::Apply : ExifOrientation::Ignore;
  std::map<ContentKey, Job> jobs;
  std::vector<ContentKey> keys;
  std::vector<Job*> toDecode;
  for (const Value& file : call[0].items()) {
    const std::span<const uint8_t> bytes = file.span<const uint8_t>();
    const ContentKey& key = keys.emplace_back(ContentKey().addAll(bytes).add(orientation));
    const auto [entry, isNew] = jobs.try_emplace(key, Job{bytes, world.library.images.find(key)});
    if (isNew && !entry->second.image) toDecode.push_back(&entry->second);
  }
  parallelFor(toDecode.size(), 1, [&](size_t index, size_t end) {
    for (Job* job : std::span(toDecode).subspan(index, end - index)) {
      try {
        job->image = std::make_shared<Image>(decodeImage(job->bytes, orientation));
      } catch (const std::runtime_error& error) {
        job->error = error.what();
      }
    }
  });

  auto results = Napi::Array::New(call.env());
  for (const ContentKey& key : keys) {
    const Job& job = jobs[key];
    auto result = Napi::Object::New(call.env());
    if (job.image) {
      result.Set("handle", world.resources.add(world.library.image(key, [&job] { return job.image; })).number());
      result.Set("width", job.image->width());
      result.Set("height", job.image->height());
    } else {
      result.Set("error", job.error);
    }
    results.Set(results.Length(), result);
  }
  call.returns(results);
}

void createImage(World& world, Call& call) {
  const std::span<const uint8_t> pixels = call[0].span<const uint8_t>();
  const int width = call[1].integer(1, kMaxImageSide);
  const int height = call[2].integer(1, kMaxImageSide);
  call.returns(world.resources.add(world.library.image(ContentKey().add(width, height).addAll(pixels), [&] {
    return std::make_shared<Image>(Bitmap{width, height, {pixels.begin(), pixels.end()}});
  })));
}

void createMutableImage(World& world, Call& call) {
  call.returns(world.resources.add(std::make_shared<Image>(Bitmap{1, 1, {0, 0, 0, 0}})));
}

void updateImage(World& world, Call& call) {
  world.resources.get<Image>(call[0].handle())
      ->replace({call[2].integer(1, kMaxImageSide), call[3].integer(1, kMaxImageSide), call[1].copy<uint8_t>()});
  world.resources.remeasure(call[0].handle());
}

Bitmap bitmapOfTexture(World& world, Handle handle) {
  const auto texture = world.resources.get<Texture>(handle);
  if (const auto target = std::dynamic_pointer_cast<RenderTarget>(texture)) return target->bitmap(world.device);
  if (const auto blocks = std::dynamic_pointer_cast<CompressedImage>(texture)) return blocks->bitmap(world.device);
  return world.resources.get<Image>(handle)->bitmap();
}

void readImage(World& world, Call& call) {
  const Bitmap bitmap = bitmapOfTexture(world, call[0].handle());
  const std::span<uint8_t> pixels = call[1].span<uint8_t>();
  require(pixels.size() == bitmap.pixels.size(), "the array must hold four bytes for each pixel");
  std::ranges::copy(bitmap.pixels, pixels.begin());
}

void textureSize(World& world, Call& call) {
  const glm::uvec2 size(world.resources.get<Texture>(call[0].handle())->size());
  call.returns(toTypedArray<uint32_t>(call.env(), std::array{size.x, size.y}));
}

void isSameTexture(World& world, Call& call) {
  call.returns(world.resources.get<Texture>(call[0].handle()) == world.resources.get<Texture>(call[1].handle()));
}

void createCubeImage(World& world, Call& call) {
  const std::vector<Value> images = call[0].items();
  std::array<Bitmap, 6> faces;
  require(images.size() == faces.size(), "a cube has six faces");
  for (size_t i = 0; i < faces.size(); i++) faces[i] = world.resources.get<Image>(images[i].handle())->bitmap();
  call.returns(world.resources.add(std::make_shared<CubeImage>(std::move(faces))));
}

void decodeHdrImage(World& world, Call& call) {
  const auto image = std::make_shared<HdrImage>(decodeHdr(call[0].span<const uint8_t>()));
  auto result = Napi::Object::New(call.env());
  result.Set("handle", world.resources.add(image).number());
  result.Set("width", image->bitmap().width);
  result.Set("height", image->bitmap().height);
  call.returns(result);
}

void createHdrCubeImage(World& world, Call& call) {
  const std::vector<Value> images = call[0].items();
  std::array<std::shared_ptr<HdrImage>, 6> faces;
  require(images.size() == faces.size(), "a cube has six faces");
  for (size_t i = 0; i < faces.size(); i++) faces[i] = world.resources.get<HdrImage>(images[i].handle());
  call.returns(world.resources.add(std::make_shared<HdrCubeImage>(std::move(faces))));
}

}  // namespace

WorldMethods imageMethods() {
  return {
      {"decodeImages", decodeImages},
      {"createImage", createImage},
      {"decodeHdrImage", decodeHdrImage},
      {"createHdrCubeImage", createHdrCubeImage},
      {"createMutableImage", createMutableImage},
      {"updateImage", updateImage},
      {"readImage", readImage},
      {"textureSize", textureSize},
      {"isSameTexture", isSameTexture},
      {"createCubeImage", createCubeImage},
  };
}

}  // namespace gp::bindings
