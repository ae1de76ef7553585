#pragma once

#include "resources/geometry.h"
#include "resources/image.h"
#include "resources/material.h"

namespace gp {

/// Geometry with a material: whatever shares one can be drawn in one call.
struct Primitive {
  std::shared_ptr<Geometry> geometry;
  std::shared_ptr<Material> material;
  /// Whether it has been shaded by its own program.
  bool hasShown = false;

  /// Scratch for the draw list being built: which list that is, and its batches in it, by kind and level.
  uint64_t listStamp = 0;
  std::array<uint32_t, 2 * (2 + Levels::kMost)> batch{};
};

/// Stores equal geometry, images and materials once, which is what makes batching automatic.
class Library {
 public:
  std::shared_ptr<Geometry> geometry(GeometryData data) {
    return geometries.get(data.key().add(takesShortcuts),
                          [&] { return std::make_shared<Geometry>(std::move(data), takesShortcuts); });
  }
  template <class Make>
  std::shared_ptr<Image> image(const ContentKey& key, Make make) {
    std::shared_ptr<Image> known = images.get(key, make);
    known->content = key;
    return known;
  }
  std::shared_ptr<Material> material(MaterialData data) {
    if (takesShortcuts) packOcclusion(data);
    return materials_.get(data.key(), [&] { return std::make_shared<Material>(std::move(data)); });
  }
  std::shared_ptr<HookCode> hookCode(HookCode::Sources sources) {
    const ContentKey key = ContentKey().add(sources.vertex.size()).addAll(sources.vertex).addAll(sources.surface);
    return hookCodes_.get(key, [&] { return std::make_shared<HookCode>(std::move(sources)); });
  }
  std::shared_ptr<Primitive> primitive(const std::shared_ptr<Geometry>& geometry,
                                       const std::shared_ptr<Material>& material) {
    return primitives_.get(ContentKey().add(geometry.get(), material.get()), [&] {
      return std::make_shared<Primitive>(Primitive{geometry, material});
    });
  }

  /// As in gl::Device, for what is made from now on.
  bool takesShortcuts = true;
  InternTable<Geometry> geometries;
  InternTable<Image> images;

 private:
  /// Moves an occlusion map into the unused red of the roughness map, which saves each pixel a texture read.
  void packOcclusion(MaterialData& data);

  InternTable<Material> materials_;
  InternTable<HookCode> hookCodes_;
  InternTable<Primitive> primitives_;
};

}  // namespace gp
