#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "core/block.h"
#include "core/place.h"
#include "scene/precedence.h"

namespace gp {

class Reflector;
class Scene;
struct Item;

/// A node's row of the shared `surfaces` array.
struct SurfaceRow {
  Double3 color;
  double opacity;
  double metalness;
  double roughness;
  Double3 emissive;
};

/// Where and how a node stands, as of this update.
struct Placement {
  /// The mirror that one of its parts shows.
  [[nodiscard]] const Reflector* reflectorOf(uint32_t part) const {
    if (partReflectors == nullptr) return reflector;
    const auto found = partReflectors->find(part);
    return found == partReflectors->end() ? reflector : found->second;
  }

  const WorldMatrix& world;
  /// Null while the node is hidden or in no scene.
  Scene* scene;
  /// Null unless the surface has changed.
  const SurfaceRow* surface;
  /// The nearest mirror above it, or its own.
  const Reflector* reflector;
  /// Null unless mirrors have named some of its parts.
  const std::map<uint32_t, const Reflector*>* partReflectors;
  uint32_t slot;
  uint32_t serial;
  Showing showing;
  /// Whether an odd number of the scales above it are negative. A flattened matrix cannot tell.
  bool mirrored;
  bool hasChildren;
  bool castsShadow;
  bool receivesShadow;
};

template <class Scale>
bool mirrors(const Scale& scale) {
  return ((scale.x < 0) != (scale.y < 0)) != (scale.z < 0);
}

/// What makes a node more than a transform.
class Component {
 public:
  Component() = default;
  Component(const Component&) = delete;
  Component& operator=(const Component&) = delete;
  virtual ~Component() = default;

  /// Work that touches only this component, for NodeGraph::prepareLater. It may run on any thread.
  virtual void prepare() {}
  /// Called when the node or an ancestor has changed.
  virtual void place(const Placement& placement) = 0;
  /// The transform of an inner part that children can be attached to.
  [[nodiscard]] virtual Affine socket(uint32_t /*index*/) const { return {}; }
  /// As Placement::mirrored, for that transform.
  [[nodiscard]] virtual bool mirrorsSocket(uint32_t /*index*/) const { return false; }
  /// Has that part alone shown otherwise than the whole. Follow it by placing the component.
  virtual void showSocket(uint32_t /*index*/, Showing /*showing*/) {}
  /// For one inner part, or with none for all that have no data of their own. It takes effect at once.
  virtual void setShaderData(std::optional<uint32_t> /*socket*/, vec4 /*data*/) {}
  /// Whether that part is hidden, and with it all that is attached there.
  [[nodiscard]] virtual bool hidesSocket(uint32_t /*index*/) const { return false; }
  /// As `listItems`, for one inner part, alone or with those under it.
  virtual void listSocketItems(uint32_t /*index*/, bool /*isAlone*/, std::vector<const Item*>& /*all*/) const {}
  /// Adds what it draws to `all`, as last placed, whether or not it is in a scene.
  virtual void listItems(std::vector<const Item*>& /*all*/) const {}
  virtual Scene* asScene() { return nullptr; }
  virtual const Reflector* asReflector() { return nullptr; }
};

}  // namespace gp
