#pragma once

#include "animation/animator.h"
#include "scene/model_asset.h"
#include "scene/scene.h"

namespace gp {

/// One copy of a glTF model: a pose of its own, and an item for each part.
class Model : public Component {
 public:
  explicit Model(std::shared_ptr<const ModelAsset> asset);
  ~Model() override { leaveScene(); }

  /// Tells whether the model must be placed again.
  bool setMaterial(uint32_t part, Library& library, const std::shared_ptr<Material>& material);
  /// Takes the part's own triangles on other vertices. The model must be placed again.
  void setGeometry(uint32_t part, Library& library, const std::shared_ptr<Geometry>& geometry);
  /// One for each part, hidden or not.
  [[nodiscard]] const std::vector<Item>& items() const { return items_; }
  /// Takes effect at once.
  void setSurface(uint32_t part, const SurfaceRow& surface);
  /// For changing the pose; follow it with NodeGraph::prepareLater unless `awaitsUpdate` was true.
  Animator& animate();
  [[nodiscard]] bool awaitsUpdate() const { return awaitsUpdate_; }
  [[nodiscard]] const ModelAsset& asset() const { return *asset_; }
  [[nodiscard]] const Pose& pose() { return animator_.evaluate(); }
  /// See ModelAsset::kAllFlags. Follow a change as one of the pose.
  [[nodiscard]] uint8_t flagsOf(uint32_t node) const { return flags_.empty() ? ModelAsset::kAllFlags : flags_[node]; }
  void setFlags(uint32_t node, uint8_t flags);
  /// Takes what a script has done to the nodes of another copy. Follow it as a change of the pose.
  void startAs(const Model& other);
  /// The bounds of the current pose, in the model's own space.
  [[nodiscard]] Box bounds() const;

  void setShaderData(std::optional<uint32_t> socket, vec4 data) override;
  void prepare() override;
  void place(const Placement& placement) override;
  [[nodiscard]] Affine socket(uint32_t index) const override;
  [[nodiscard]] bool mirrorsSocket(uint32_t index) const override {
    return index < nodesMirrored_.size() && nodesMirrored_[index] != 0;
  }
  void showSocket(uint32_t index, Showing showing) override;
  [[nodiscard]] bool hidesSocket(uint32_t index) const override { return index < hidden_.size() && hidden_[index]; }
  void listSocketItems(uint32_t index, bool isAlone, std::vector<const Item*>& all) const override;
  void listItems(std::vector<const Item*>& all) const override { listSocketItems(Skeleton::kWhole, false, all); }

 private:
  /// A part in the model's own space.
  struct PosedPart {
    Affine matrix;
    Box bounds;
    bool mirrored = false;
  };

  void leaveScene();
  void findHidden();
  void poseSkins();
  Box writeMorphWeights(const ModelAsset::Part& part, Item& item);
  void posePart(size_t index);

  std::shared_ptr<const ModelAsset> asset_;
  /// For each part that has had another material or geometry than the file's; empty until one has.
  std::vector<std::shared_ptr<Primitive>> ownPrimitives_;
  Animator animator_;
  std::vector<Affine> nodeMatrices_;
  std::vector<uint8_t> nodesMirrored_;
  /// For each node that does not follow the model; empty until one does not.
  std::vector<std::optional<Showing>> showings_;
  /// Both are empty where all nodes have all flags. A node is hidden by any above it too.
  std::vector<uint8_t> flags_;
  std::vector<bool> hidden_;
  std::vector<size_t> skinOffsets_;
  Deformation deformation_;
  std::vector<PosedPart> posed_;
  std::vector<Item> items_;
  Scene* scene_ = nullptr;
  bool awaitsUpdate_ = false;
  bool posedOutOfDate_ = true;
};

}  // namespace gp
