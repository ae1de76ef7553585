#include "scene/model_asset.h"

#include <algorithm>
#include <set>

namespace gp {

ModelAsset::ModelAsset(Skeleton modelSkeleton, std::vector<uint8_t> restFlags, std::vector<Skin> modelSkins,
                       std::vector<Part> modelParts)
    : skeleton(std::move(modelSkeleton)),
      flags(std::move(restFlags)),
      skins(std::move(modelSkins)),
      parts(std::move(modelParts)) {
  const size_t count = skeleton.size();
  require(flags.empty() || flags.size() == count, "every node needs flags");
  for (const Skin& skin : skins) {
    require(skin.joints.size() == skin.inverseBindMatrices.size(), "a skin needs one inverse bind matrix a joint");
    require(std::ranges::all_of(skin.joints, [count](uint32_t joint) { return joint < count; }),
            "a skin names a node that does not exist");
  }
  for (const Part& part : parts) {
    require(part.node < count, "a mesh lies on a node that does not exist");
    require(part.skin >= -1 && part.skin < static_cast<int>(skins.size()), "a node names a skin that does not exist");
    const size_t jointsUsed = part.primitive->geometry->jointBounds().size();
    require(part.skin < 0 ? jointsUsed == 0 : jointsUsed > 0 && jointsUsed <= skins[part.skin].joints.size(),
            "a vertex names a joint that its skin does not have");
  }
}

size_t ModelAsset::byteSize() const {
  std::set<const Geometry*> counted;
  size_t bytes = skeleton.size() * sizeof(NodePose) + parts.size() * sizeof(Part);
  for (const Part& part : parts) {
    if (counted.insert(part.primitive->geometry.get()).second) bytes += part.primitive->geometry->byteSize();
  }
  return bytes;
}

}  // namespace gp
