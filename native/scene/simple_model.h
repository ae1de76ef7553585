#pragma once

#include "scene/scene.h"

namespace gp {

/// One primitive, whose surface is the node's row of the shared array.
class SimpleModel : public Component {
 public:
  ~SimpleModel() override { leaveScene(); }

  /// `size` scales the geometry alone, not the node's children. Tells whether the node must be placed again.
  bool set(std::shared_ptr<Primitive> primitive, vec3 size);
  void place(const Placement& placement) override;
  void setShaderData(std::optional<uint32_t> socket, vec4 data) override;
  void listItems(std::vector<const Item*>& all) const override {
    if (primitive_) all.push_back(&item_);
  }

 protected:
  [[nodiscard]] vec3 size() const { return size_; }

 private:
  void leaveScene();

  Item item_;
  std::shared_ptr<Primitive> primitive_;
  Scene* scene_ = nullptr;
  vec3 size_{1};
  bool wasReplaced_ = false;
};

}  // namespace gp
