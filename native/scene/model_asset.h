#pragma once

#include <vector>

#include "animation/skeleton.h"
#include "scene/component.h"
#include "scene/item.h"

namespace gp {

/// What the copies of a glTF model share: see ModelData in src/common/addon/descriptors.ts.
class ModelAsset : public Resource {
 public:
  struct Skin {
    std::vector<uint32_t> joints;
    std::vector<Affine> inverseBindMatrices;
  };

  /// One primitive on one node.
  struct Part {
    /// With the file's material, which a copy of the model may replace.
    std::shared_ptr<Primitive> primitive;
    SurfaceRow surface{};
    uint32_t node = 0;
    /// -1 where it is rigid.
    int skin = -1;
  };

  /// As the flags of SharedNodes, for the nodes inside a model.
  static constexpr uint8_t kVisible = 1, kCastsShadow = 2, kReceivesShadow = 4, kAllFlags = 7;

  /// Throws if an index or a count is wrong.
  ModelAsset(Skeleton modelSkeleton, std::vector<uint8_t> restFlags, std::vector<Skin> modelSkins,
             std::vector<Part> modelParts);

  [[nodiscard]] size_t byteSize() const override;

  const Skeleton skeleton;
  /// For each node, or empty where all have all flags.
  const std::vector<uint8_t> flags;
  const std::vector<Skin> skins;
  const std::vector<Part> parts;
};

}  // namespace gp
