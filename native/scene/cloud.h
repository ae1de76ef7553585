#pragma once

#include <span>

#include "scene/scene.h"

namespace gp {

class Cloud;

/// One square of a cloud, as particles/speck.glsl reads it.
struct Speck {
  vec3 position{0};
  /// How much of its life has passed, from 0 to 1.
  float age = 0;
  /// Its velocity, and 1 over its lifetime. A point has its colour here.
  vec4 motion{0};
  float angle = 0;
  float spin = 0;
  float size = 1;
  /// From 0 to 1, for choosing a colour and a frame.
  float lot = 0;
};

/// The item of a cloud, which has `isCloud` set.
struct CloudItem : Item {
  Cloud* cloud = nullptr;
};

/// Many squares that face the camera, which are culled, sorted and drawn as one item.
class Cloud : public Component {
 public:
  explicit Cloud(bool outgrowsBounds = false);
  ~Cloud() override { leaveScene(); }

  /// The geometry is of points, which rays pass by. Its middle is what is sorted. Follow it by placing the cloud.
  void setPrimitive(std::shared_ptr<Primitive> primitive);
  void place(const Placement& placement) override;

  [[nodiscard]] virtual std::string_view vertexFile() const = 0;
  /// With the program in use. The viewer looks along `forward`, and shaders' positions are relative to `origin`.
  void draw(gl::Device& device, const gl::Program& program, dvec3 origin, vec3 forward);

 protected:
  /// From the space of the specks.
  [[nodiscard]] virtual WorldMatrix toWorld() const { return pose_; }
  /// Whether the specks are drawn from back to front, and not in their own order.
  [[nodiscard]] virtual bool sorts() const { return false; }
  virtual void bind(const gl::Program& program) const = 0;
  /// Brings the item up to date, by calling `occupy`.
  virtual void refresh() = 0;

  /// `bounds` are in the world, and may be empty.
  void occupy(const WorldMatrix& world, const Box& bounds);
  /// For changing them.
  std::vector<Speck>& editSpecks() {
    isUploaded_ = false;
    return specks_;
  }
  [[nodiscard]] const std::vector<Speck>& specks() const { return specks_; }
  [[nodiscard]] const WorldMatrix& pose() const { return pose_; }
  [[nodiscard]] const Item& item() const { return item_; }
  [[nodiscard]] bool isShown() const { return scene_ != nullptr; }

 private:
  struct Rank {
    uint32_t key;
    uint32_t index;
  };

  void leaveScene();
  std::span<const Speck> fromBackToFront(vec3 forward);

  CloudItem item_;
  std::shared_ptr<Primitive> primitive_;
  Scene* scene_ = nullptr;
  WorldMatrix pose_;
  std::vector<Speck> specks_;
  std::vector<Speck> sorted_;
  std::vector<Rank> ranks_;
  std::vector<Rank> rankScratch_;
  bool isUploaded_ = false;
  gl::TexelBuffer buffer_;
  gl::VertexArray noVertices_;
};

}  // namespace gp
