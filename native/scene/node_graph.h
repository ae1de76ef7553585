#pragma once

#include <memory>
#include <span>
#include <unordered_map>
#include <vector>

#include "core/handles.h"
#include "scene/component.h"

namespace gp {

struct TransformRow {
  Double3 position;
  std::array<double, 4> quaternion;
  Double3 scale;
};

/// The typed arrays that TypeScript writes, with a row for each slot. See src/script/api/scene/node-store.ts.
struct SharedNodes {
  enum Flag : uint8_t {
    kVisible = 1,
    kCastsShadow = 2,
    kReceivesShadow = 4,
    /// The slot is in `changes`.
    kListed = 8,
    kMoved = 16,
    kSurfaceChanged = 32,
  };

  std::span<const TransformRow> transforms;
  std::span<const SurfaceRow> surfaces;
  std::span<uint8_t> flags;
  /// A count, then that many slots.
  std::span<uint32_t> changes;
  std::shared_ptr<void> owner;
};

/// The hierarchy of all of a script's objects. An update costs what changed, and no walk of it recurses.
class NodeGraph {
 public:
  static constexpr uint32_t kNone = UINT32_MAX;

  NodeGraph() = default;
  NodeGraph(const NodeGraph&) = delete;
  NodeGraph& operator=(const NodeGraph&) = delete;
  ~NodeGraph();

  void share(SharedNodes shared);

  /// The caller makes sure that the shared arrays have a row to spare.
  Handle create();
  /// Its children become roots. A stale handle is ignored.
  void destroy(Handle handle);
  /// `socket` names a part of the parent's component. The caller rules out cycles.
  void setParent(Handle child, Handle parent, uint32_t socket);
  /// Makes the node stand for the socket that it is attached to, whatever its own row says.
  void makeSocket(Handle handle) { nodes_[slotOf(handle)].isSocket = true; }
  void setShowing(Handle handle, Showing showing);
  void setShaderData(Handle handle, vec4 data);
  void setComponent(Handle handle, std::unique_ptr<Component> component);
  /// Has some parts of a model show a mirror that need not be above it.
  void addReflectingParts(Handle reflector, Handle model, std::span<const uint32_t> parts);
  void clearReflectingParts(Handle reflector);

  template <class T>
  [[nodiscard]] T& component(Handle handle) const {
    auto* typed = dynamic_cast<T*>(nodes_[slotOf(handle)].component.get());
    require(typed != nullptr, "the object is of another kind");
    return *typed;
  }

  /// Adds the items of the node itself to `all`, as of the last update. What hangs on a hidden socket has none.
  /// A socket has those of the parts under it too, unless it `isAlone`.
  void listItems(Handle handle, std::vector<const Item*>& all, bool isAlone = false) const;
  /// The node that is in a slot now, such as Item::node.
  [[nodiscard]] Handle handleAt(uint32_t slot) const { return {slot, nodes_[slot].generation}; }

  /// Has the node placed again in the next update.
  void touch(Handle handle) { mark(slotOf(handle), SharedNodes::kMoved | SharedNodes::kSurfaceChanged); }
  /// As `touch`, after its component's `prepare`. At most once between updates.
  void prepareLater(Handle handle);
  /// Brings world matrices, components and scenes up to date.
  void update();

  [[nodiscard]] bool alive(Handle handle) const {
    return handle && handle.slot < nodes_.size() && nodes_[handle.slot].generation == handle.generation;
  }
  [[nodiscard]] const WorldMatrix& world(Handle handle) const { return nodes_[slotOf(handle)].world; }
  /// The outermost scene that holds the node, which may be the node itself.
  [[nodiscard]] Scene* sceneOf(Handle handle) const { return nodes_[slotOf(handle)].scene; }

 private:
  struct Node {
    WorldMatrix world;
    uint32_t serial = 0;
    /// Only where it has children, since a far child magnifies the rounding of `world`.
    std::unique_ptr<dmat3> exactAxes;
    std::unique_ptr<Component> component;
    Scene* scene = nullptr;
    const Reflector* reflector = nullptr;
    uint32_t parent = kNone;
    uint32_t firstChild = kNone;
    uint32_t nextSibling = kNone;
    uint32_t previousSibling = kNone;
    uint32_t socket = kNone;
    uint32_t generation : 28 = 1;
    bool shown : 1 = false;
    bool onHiddenSocket : 1 = false;
    bool isSocket : 1 = false;
    bool isScene : 1 = false;
    bool isReflector : 1 = false;
    bool mirrored : 1 = false;
    bool hasShowing : 1 = false;
    bool hasPartReflectors : 1 = false;
    /// Whether it has children and leaves them where their rows say, as most scenes do.
    bool isWorldSpace : 1 = false;
  };

  [[nodiscard]] uint32_t slotOf(Handle handle) const {
    require(alive(handle), "the object has been disposed");
    return handle.slot;
  }
  void mark(uint32_t slot, unsigned flags);
  uint32_t nextSerial();
  void unlink(uint32_t slot);
  void placeSubtree(uint32_t top);
  void locate(Node& node, const TransformRow& row);
  /// Takes a node from its parent's space to the world. Returns the axes of that space.
  dmat3 carry(Node& node, dvec3 position) const;
  void place(uint32_t slot);

  SharedNodes shared_;
  std::vector<Node> nodes_;
  std::vector<uint32_t> free_;
  std::vector<Handle> toPrepare_;
  /// By slot, for the few nodes that have one.
  std::unordered_map<uint32_t, Showing> showings_;
  std::unordered_map<uint32_t, std::map<uint32_t, const Reflector*>> partReflectors_;
  uint32_t lastSerial_ = 0;
};

}  // namespace gp
