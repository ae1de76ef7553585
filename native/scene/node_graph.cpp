#include "scene/node_graph.h"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include <glm/gtc/quaternion.hpp>

#include "core/parallel.h"
#include "scene/reflector.h"

namespace gp {
namespace {

constexpr TransformRow kUnmoved{{0, 0, 0}, {0, 0, 0, 1}, {1, 1, 1}};

dmat3 localAxes(const TransformRow& row) {
  const auto [x, y, z, w] = row.quaternion;
  const dmat3 turn = glm::mat3_cast(glm::dquat(w, x, y, z));
  return {turn[0] * row.scale.x, turn[1] * row.scale.y, turn[2] * row.scale.z};
}

Affine localMatrix(const TransformRow& row) {
  const glm::vec4 q(row.quaternion[0], row.quaternion[1], row.quaternion[2], row.quaternion[3]);
  return Affine::compose(row.position.get(), quat(q.w, q.x, q.y, q.z), row.scale.get());
}

}  // namespace

NodeGraph::~NodeGraph() {
  // Components take themselves out of their scenes, so the scenes go last.
  for (Node& node : nodes_) {
    if (!node.isScene) node.component.reset();
  }
}

void NodeGraph::share(SharedNodes shared) {
  const size_t capacity = shared.flags.size();
  require(capacity >= nodes_.size() && capacity <= Handle::kSlots && shared.transforms.size() == capacity &&
              shared.surfaces.size() == capacity && shared.changes.size() == capacity + 1,
          "the shared arrays must have a row for each object");
  shared_ = std::move(shared);
}

Handle NodeGraph::create() {
  if (free_.empty()) {
    require(nodes_.size() < shared_.flags.size(), "the shared arrays are full");
    free_.push_back(static_cast<uint32_t>(nodes_.size()));
    nodes_.emplace_back();
  }
  const uint32_t slot = free_.back();
  free_.pop_back();
  nodes_[slot].serial = nextSerial();
  uint8_t& flags = shared_.flags[slot];
  flags =
      (flags & SharedNodes::kListed) | SharedNodes::kVisible | SharedNodes::kCastsShadow | SharedNodes::kReceivesShadow;
  mark(slot, SharedNodes::kMoved | SharedNodes::kSurfaceChanged);
  return {slot, nodes_[slot].generation};
}

uint32_t NodeGraph::nextSerial() {
  if (lastSerial_ + 1 < 1U << kSerialBits) return ++lastSerial_;
  // The numbers have run out, so the living close ranks.
  std::vector<std::pair<uint32_t, uint32_t>> living;
  for (uint32_t slot = 0; slot < nodes_.size(); slot++) {
    if (nodes_[slot].serial != 0) living.emplace_back(nodes_[slot].serial, slot);
  }
  std::ranges::sort(living);
  lastSerial_ = 0;
  for (const auto& [old, slot] : living) {
    nodes_[slot].serial = ++lastSerial_;
    mark(slot, SharedNodes::kMoved);
  }
  return ++lastSerial_;
}

void NodeGraph::destroy(Handle handle) {
  if (!alive(handle)) return;
  Node& node = nodes_[handle.slot];
  while (node.firstChild != kNone) unlink(node.firstChild);
  unlink(handle.slot);
  // What was in the scene has to leave it first.
  if (node.isScene) update();
  if (node.hasShowing) showings_.erase(handle.slot);
  if (node.hasPartReflectors) partReflectors_.erase(handle.slot);
  if (node.isReflector) clearReflectingParts(handle);
  node = {.generation = Handle::nextGeneration(node.generation)};
  free_.push_back(handle.slot);
}

void NodeGraph::unlink(uint32_t slot) {
  Node& node = nodes_[slot];
  if (node.parent == kNone) return;
  (node.previousSibling == kNone ? nodes_[node.parent].firstChild : nodes_[node.previousSibling].nextSibling) =
      node.nextSibling;
  if (node.nextSibling != kNone) nodes_[node.nextSibling].previousSibling = node.previousSibling;
  if (nodes_[node.parent].isReflector) mark(node.parent, SharedNodes::kMoved);
  node.parent = node.nextSibling = node.previousSibling = node.socket = kNone;
  mark(slot, SharedNodes::kMoved);
}

void NodeGraph::setParent(Handle child, Handle parent, uint32_t socket) {
  const uint32_t slot = slotOf(child);
  unlink(slot);
  if (!parent) return;
  Node& node = nodes_[slot];
  node.parent = slotOf(parent);
  node.socket = nodes_[node.parent].component ? socket : kNone;
  if (nodes_[node.parent].isReflector || !nodes_[node.parent].exactAxes) mark(node.parent, SharedNodes::kMoved);
  node.nextSibling = std::exchange(nodes_[node.parent].firstChild, slot);
  if (node.nextSibling != kNone) nodes_[node.nextSibling].previousSibling = slot;
  mark(slot, SharedNodes::kMoved);
}

void NodeGraph::setShowing(Handle handle, Showing showing) {
  Node& node = nodes_[slotOf(handle)];
  if (node.isSocket && node.socket != kNone) {
    nodes_[node.parent].component->showSocket(node.socket, showing);
    return mark(node.parent, SharedNodes::kMoved);
  }
  node.hasShowing = true;
  showings_[handle.slot] = showing;
  mark(handle.slot, SharedNodes::kMoved);
}

void NodeGraph::setShaderData(Handle handle, vec4 data) {
  const Node& node = nodes_[slotOf(handle)];
  if (node.isSocket && node.socket != kNone) return nodes_[node.parent].component->setShaderData(node.socket, data);
  if (node.component) node.component->setShaderData(std::nullopt, data);
}

void NodeGraph::setComponent(Handle handle, std::unique_ptr<Component> component) {
  Node& node = nodes_[slotOf(handle)];
  require(!node.component, "the object has a kind already");
  node.isScene = component->asScene() != nullptr;
  node.isReflector = component->asReflector() != nullptr;
  node.component = std::move(component);
  touch(handle);
}

void NodeGraph::addReflectingParts(Handle reflector, Handle model, std::span<const uint32_t> parts) {
  auto& mirror = component<Reflector>(reflector);
  nodes_[slotOf(model)].hasPartReflectors = true;
  auto& named = partReflectors_[model.slot];
  for (const uint32_t part : parts) named[part] = &mirror;
  mirror.namesParts = true;
  mark(model.slot, SharedNodes::kMoved);
  mark(reflector.slot, SharedNodes::kMoved);
}

void NodeGraph::clearReflectingParts(Handle reflector) {
  auto& mirror = component<Reflector>(reflector);
  if (!std::exchange(mirror.namesParts, false)) return;
  for (auto& [slot, named] : partReflectors_) {
    if (std::erase_if(named, [&](const auto& entry) { return entry.second == &mirror; }) > 0)
      mark(slot, SharedNodes::kMoved);
  }
  mark(reflector.slot, SharedNodes::kMoved);
}

void NodeGraph::listItems(Handle handle, std::vector<const Item*>& all, bool isAlone) const {
  const Node& node = nodes_[slotOf(handle)];
  if (node.onHiddenSocket) return;
  if (node.component) node.component->listItems(all);
  if (node.isSocket && node.socket != kNone) nodes_[node.parent].component->listSocketItems(node.socket, isAlone, all);
}

void NodeGraph::mark(uint32_t slot, unsigned flags) {
  if ((shared_.flags[slot] & SharedNodes::kListed) == 0 && shared_.changes[0] < shared_.flags.size()) {
    shared_.changes[++shared_.changes[0]] = slot;
  }
  shared_.flags[slot] |= flags | SharedNodes::kListed;
}

void NodeGraph::prepareLater(Handle handle) {
  mark(slotOf(handle), SharedNodes::kMoved);
  toPrepare_.push_back(handle);
}

void NodeGraph::update() {
  constexpr size_t kComponentsPerTask = 8;
  parallelFor(toPrepare_.size(), kComponentsPerTask, [this](size_t begin, size_t end) {
    for (const Handle handle : std::span(toPrepare_).subspan(begin, end - begin)) {
      if (alive(handle)) nodes_[handle.slot].component->prepare();
    }
  });
  toPrepare_.clear();
  if (shared_.changes.empty()) return;

  // Nothing is left to place above a node that a climb has passed. Only long climbs gain by remembering that.
  constexpr int kShortClimb = 32;
  std::unordered_set<uint32_t> passed;
  const size_t count = std::min<size_t>(std::exchange(shared_.changes[0], 0), shared_.flags.size());
  for (const uint32_t slot : shared_.changes.subspan(1, count)) {
    if (slot >= nodes_.size()) continue;
    uint8_t& flags = shared_.flags[slot];
    flags &= ~SharedNodes::kListed;
    if ((flags & (SharedNodes::kMoved | SharedNodes::kSurfaceChanged)) == 0) continue;
    uint32_t top = (flags & SharedNodes::kMoved) != 0 ? slot : kNone;
    int steps = 0;
    for (uint32_t above = nodes_[slot].parent; above != kNone; above = nodes_[above].parent) {
      if (++steps > kShortClimb && !passed.insert(above).second) break;
      if ((shared_.flags[above] & SharedNodes::kMoved) != 0) top = above;
    }
    if (top == kNone) {
      place(slot);
    } else {
      placeSubtree(top);
    }
  }
}

void NodeGraph::placeSubtree(uint32_t top) {
  uint32_t slot = top;
  while (true) {
    place(slot);
    if (nodes_[slot].firstChild != kNone) {
      slot = nodes_[slot].firstChild;
      continue;
    }
    while (slot != top && nodes_[slot].nextSibling == kNone) slot = nodes_[slot].parent;
    if (slot == top) return;
    slot = nodes_[slot].nextSibling;
  }
}

void NodeGraph::locate(Node& node, const TransformRow& row) {
  node.world.rounded = localMatrix(row);
  node.mirrored = mirrors(row.scale);
  dmat3 space(1);
  if (node.parent == kNone || (nodes_[node.parent].isWorldSpace && node.socket == kNone)) {
    node.world.residue = residueOf(row.position.exact());
    if (node.parent != kNone && nodes_[node.parent].mirrored) node.mirrored = !node.mirrored;
  } else {
    space = carry(node, row.position.exact());
  }
  node.isWorldSpace = false;
  if (node.firstChild == kNone) return node.exactAxes.reset();
  if (!node.exactAxes) node.exactAxes = std::make_unique<dmat3>();
  *node.exactAxes = space * localAxes(row);
  node.isWorldSpace = *node.exactAxes == dmat3(1) && node.world.position() == dvec3(0);
}

dmat3 NodeGraph::carry(Node& node, dvec3 position) const {
  const Node& parent = nodes_[node.parent];
  Affine matrix = node.world.rounded;
  dmat3 space = parent.exactAxes ? *parent.exactAxes : dmat3(1);
  dvec3 origin = parent.world.position();
  node.mirrored = node.mirrored != parent.mirrored;
  if (node.socket != kNone) {
    const Affine socket = parent.component->socket(node.socket);
    matrix = socket * matrix;
    node.mirrored = node.mirrored != parent.component->mirrorsSocket(node.socket);
    origin += space * dvec3(socket.translation());
    space *= axesOf(socket);
  }
  node.world = WorldMatrix::at(parent.world.rounded * matrix, origin + space * position);
  return space;
}

void NodeGraph::place(uint32_t slot) {
  Node& node = nodes_[slot];
  const unsigned flags = shared_.flags[slot];
  shared_.flags[slot] = flags & ~(SharedNodes::kMoved | SharedNodes::kSurfaceChanged);
  locate(node, node.isSocket ? kUnmoved : shared_.transforms[slot]);
  node.shown = node.isSocket || (flags & SharedNodes::kVisible) != 0;
  node.onHiddenSocket = false;
  node.scene = nullptr;
  node.reflector = nullptr;
  if (node.parent != kNone) {
    const Node& parent = nodes_[node.parent];
    node.onHiddenSocket = parent.onHiddenSocket || (node.socket != kNone && parent.component->hidesSocket(node.socket));
    node.shown = node.shown && parent.shown && !node.onHiddenSocket;
    node.scene = parent.scene;
    node.reflector = parent.reflector;
  }
  if (node.isScene && node.scene == nullptr) node.scene = node.component->asScene();
  if (node.isReflector) node.reflector = node.component->asReflector();
  if (!node.component) return;
  node.component->place({.world = node.world,
                         .scene = node.shown ? node.scene : nullptr,
                         .surface = (flags & SharedNodes::kSurfaceChanged) != 0 ? &shared_.surfaces[slot] : nullptr,
                         .reflector = node.reflector,
                         .partReflectors = node.hasPartReflectors ? &partReflectors_[slot] : nullptr,
                         .slot = slot,
                         .serial = node.serial,
                         .showing = node.hasShowing ? showings_[slot] : Showing{},
                         .mirrored = node.mirrored,
                         .hasChildren = node.firstChild != kNone,
                         .castsShadow = (flags & SharedNodes::kCastsShadow) != 0,
                         .receivesShadow = (flags & SharedNodes::kReceivesShadow) != 0});
}

}  // namespace gp
