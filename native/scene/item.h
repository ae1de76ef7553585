#pragma once

#include <memory>
#include <vector>

#include "core/place.h"
#include "resources/library.h"
#include "scene/precedence.h"

namespace gp {

class Reflector;

/// What the vertex shader reads for each instance (mesh/attributes.glsl).
struct Instance {
  Affine matrix;
  vec4 baseColor{1};
  float metalness = 0;
  float roughness = 1;
  /// 0 or 1. A draw list makes it negative for a level of detail: by how far that may lie from the full mesh.
  float receivesShadow = 1;
  /// Where the joint matrices start, in texels of the item's Deformation.
  float jointOffset = 0;
  vec3 emissive{0};
  float morphOffset = 0;
};
static_assert(sizeof(Instance) == Geometry::kInstanceAttributes * sizeof(vec4));

/// A model's joint matrices (three texels each) and active morph weights, as mesh/deform.glsl reads them.
struct Deformation {
  std::vector<vec4> texels;
  /// The most that any joint lengthens anything.
  float stretch = 1;
  /// Scratch for the draw list being built: which list that is, and where in it these texels start.
  uint64_t listStamp = 0;
  float listOffset = 0;
};

/// What the hooks of a material read of an item.
struct HookData {
  /// From the geometry to the object's space: the size of a simple shape, or the joint that carries a whole mesh.
  Affine shape;
  /// From there to the world.
  WorldMatrix object;
  vec4 shaderData{0};
  /// Whether that was given to a node of a model, and not to the model.
  bool isOfNode = false;
};

/// One primitive at one place: the unit of culling and drawing. It must not move in memory while in a scene.
struct Item {
  static constexpr uint32_t kNoCell = UINT32_MAX;

  [[nodiscard]] WorldMatrix world() const { return {instance.matrix, residue}; }
  [[nodiscard]] uint32_t simplifiableTriangles() const {
    return isSprite || isCloud ? 0 : primitive->geometry->simplifiableTriangles();
  }
  /// Returns whether it has moved.
  bool moveTo(const WorldMatrix& world) {
    const bool moves = instance.matrix != world.rounded || residue != world.residue;
    instance.matrix = world.rounded;
    residue = world.residue;
    return moves;
  }

  /// Starts to bring it from memory, for a loop that visits items in no order.
  void prefetch() const {
    __builtin_prefetch(&instance);
    __builtin_prefetch(&instance.metalness);
    __builtin_prefetch(&primitive);
    __builtin_prefetch(&showing);
  }

  /// Its matrix is rounded: see `world`.
  Instance instance;
  vec3 residue{0};
  Box bounds;
  /// Of its node. Of two items at one depth, the later made is on top.
  uint32_t serial = 0;
  Primitive* primitive = nullptr;
  Deformation* deformation = nullptr;
  /// Null until it has had hooks or shader data.
  std::unique_ptr<HookData> hookData;
  /// The mirror that it shows.
  const Reflector* reflector = nullptr;
  /// The slot of the node that it belongs to.
  uint32_t node : 24 = 0;
  bool mirrored : 1 = false;
  bool castsShadow : 1 = true;
  /// Then `instance` holds a SpriteInstance.
  bool isSprite : 1 = false;
  /// Then it is a CloudItem.
  bool isCloud : 1 = false;
  /// Whether it may be drawn beyond its bounds.
  bool outgrowsBounds : 1 = false;
  /// Its geometry is replaced too often for levels of detail to pay.
  bool isRestless : 1 = false;
  /// Which of a model's parts it is.
  uint32_t part = 0;
  /// Its place in the scene's octree.
  uint32_t cell = kNoCell;
  uint32_t indexInCell = 0;
  Showing showing;
};

/// In full detail. Lines and points count by their vertices likewise.
inline float trianglesOf(const Item& item) {
  return static_cast<float>(item.primitive->geometry->data().elementCount()) / 3;
}

/// Whether it surely does not show if its bounds are hidden. A vertex hook with no margin has not said how far it goes.
inline bool obeysDepthWithinBounds(const Item& item) {
  const MaterialData& material = item.primitive->material->data();
  const bool strays = material.hooks && material.boundsMargin == 0 && !material.hooks->code().sources().vertex.empty();
  return material.depthTest && !strays && !item.outgrowsBounds && !item.primitive->material->hasContour();
}

/// Only the first few mirrors in view reflect, and which they are must not depend on culling.
inline bool canBeOccluded(const Item& item) { return obeysDepthWithinBounds(item) && item.reflector == nullptr; }

}  // namespace gp
