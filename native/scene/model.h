#pragma once

#include "animation/animator.h"
#include "scene/model_asset.h"
#include "scene/scene.h"

namespace gp {

/// One copy of a glTF model: a pose of its own, and an item for each part.
class Model : public Component {
 public:
  explicit Model(std::shared_ptr<const ModelLook> look);
  ~Model() override { leaveScene(); }

  /// The look must be of the same asset.
  void setLook(std::shared_ptr<const ModelLook> look);
  /// For changing the pose; follow it with NodeGraph::prepareLater unless `awaitsUpdate` was true.
  Animator& animate();
  [[nodiscard]] bool awaitsUpdate() const { return awaitsUpdate_; }
  [[nodiscard]] const Animator& animator() const { return animator_; }
  /// The bounds of the current pose, in the model's own space.
  [[nodiscard]] Box bounds() const;

  void prepare() override;
  void place(const Placement& placement) override;
  [[nodiscard]] Affine socket(uint32_t index) const override;
  void listItems(std::vector<const Item*>& all) const override {
    for (const Item& item : items_) all.push_back(&item);
  }

 private:
  /// A part in the model's own space.
  struct PosedPart {
    Affine matrix;
    Box bounds;
    bool mirroredByJoints = false;
  };

  void leaveScene();
  void poseSkins();
  Box writeMorphWeights(const ModelAsset::Part& part, Item& item);
  void posePart(size_t index);

  std::shared_ptr<const ModelLook> look_;
  Animator animator_;
  std::vector<Affine> nodeMatrices_;
  std::vector<size_t> skinOffsets_;
  Deformation deformation_;
  std::vector<PosedPart> posed_;
  std::vector<Item> items_;
  Scene* scene_ = nullptr;
  bool awaitsUpdate_ = false;
  bool posedOutOfDate_ = true;
};

}  // namespace gp
