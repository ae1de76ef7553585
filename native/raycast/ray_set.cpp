#include "raycast/ray_set.h"

namespace gp {

void RaySet::put(uint32_t member, std::span<const Item* const> items) {
  if (member >= itemsOfMember_.size()) itemsOfMember_.resize(member + 1);
  std::vector<uint32_t>& numbers = itemsOfMember_[member];
  for (size_t i = 0; i < items.size(); i++) {
    std::shared_ptr<const RayMesh> before;
    if (i < numbers.size()) {
      before = scene_.item(numbers[i]).mesh;
      scene_.replace(numbers[i], *items[i]);
    } else {
      numbers.push_back(scene_.add(*items[i]));
      memberOfItem_.resize(scene_.items().size());
      memberOfItem_[numbers[i]] = member;
    }
    countUse(scene_.item(numbers[i]).mesh.get(), 1);
    countUse(before.get(), -1);
  }
  for (; numbers.size() > items.size(); numbers.pop_back()) {
    countUse(scene_.item(numbers.back()).mesh.get(), -1);
    scene_.remove(numbers.back());
  }
}

void RaySet::countUse(const RayMesh* mesh, int change) {
  if (mesh == nullptr) return;
  int& uses = uses_[mesh];
  if (uses == 0) triangles_ += mesh->triangleCount();
  uses += change;
  if (uses > 0) return;
  triangles_ -= mesh->triangleCount();
  uses_.erase(mesh);
}

size_t RaySet::byteSize() const {
  constexpr size_t kBytesPerTriangle = 96;
  constexpr size_t kBytesPerItem = 768;
  return sizeof(RaySet) + triangles_ * kBytesPerTriangle + memberOfItem_.size() * kBytesPerItem;
}

}  // namespace gp
