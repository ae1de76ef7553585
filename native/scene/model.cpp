#include "scene/model.h"

#include "scene/dressing.h"

namespace gp {

Model::Model(std::shared_ptr<const ModelAsset> asset)
    : asset_(std::move(asset)),
      animator_(asset_->skeleton),
      nodeMatrices_(asset_->skeleton.size()),
      nodesMirrored_(asset_->skeleton.size()),
      flags_(asset_->flags),
      posed_(asset_->parts.size()),
      items_(asset_->parts.size()) {
  for (size_t i = 0; i < items_.size(); i++) {
    items_[i].part = static_cast<uint32_t>(i);
    dress(items_[i], nullptr, *asset_->parts[i].primitive);
    tint(items_[i], nullptr, asset_->parts[i].surface);
  }
  Model::prepare();
}

bool Model::setMaterial(uint32_t part, Library& library, const std::shared_ptr<Material>& material) {
  Item& item = items_.at(part);
  if (item.primitive->material == material) return false;
  const bool changesHooks = !item.primitive->material->isHookedLike(*material);
  if (changesHooks && scene_ != nullptr) scene_->remove(item);
  std::shared_ptr<Primitive> primitive = library.primitive(item.primitive->geometry, material);
  dress(item, scene_, *primitive);
  ownPrimitives_.resize(items_.size());
  ownPrimitives_[part] = std::move(primitive);
  return changesHooks;
}

void Model::setGeometry(uint32_t part, Library& library, const std::shared_ptr<Geometry>& geometry) {
  Item& item = items_.at(part);
  if (item.primitive->geometry == geometry) return;
  std::shared_ptr<Primitive> primitive = library.primitive(geometry, item.primitive->material);
  if (scene_ != nullptr) scene_->remove(item);
  item.primitive = primitive.get();
  // Levels of detail would join the charts of its lightmap.
  item.isRestless = geometry != asset().parts[part].primitive->geometry;
  ownPrimitives_.resize(items_.size());
  ownPrimitives_[part] = std::move(primitive);
}

void Model::setShaderData(std::optional<uint32_t> socket, vec4 data) {
  for (Item& item : items_) {
    if (socket ? asset().parts[item.part].node != *socket : hookDataOf(item).isOfNode) continue;
    giveShaderData(item, scene_, data);
    item.hookData->isOfNode = socket.has_value();
  }
}

void Model::setSurface(uint32_t part, const SurfaceRow& surface) { tint(items_.at(part), scene_, surface); }

Animator& Model::animate() {
  awaitsUpdate_ = true;
  posedOutOfDate_ = true;
  return animator_;
}

void Model::setFlags(uint32_t node, uint8_t flags) {
  flags_.resize(asset().skeleton.size(), ModelAsset::kAllFlags);
  flags_[node] = flags;
}

void Model::showSocket(uint32_t index, Showing showing) {
  showings_.resize(asset().skeleton.size());
  showings_.at(index) = showing;
}

void Model::startAs(const Model& other) {
  animator_.startAs(other.animator_);
  flags_ = other.flags_;
}

void Model::leaveScene() {
  if (scene_ == nullptr) return;
  for (Item& item : items_) scene_->remove(item);
  scene_ = nullptr;
}

void Model::prepare() {
  if (!std::exchange(posedOutOfDate_, false)) return;
  const std::vector<int>& parents = asset_->skeleton.parents;
  const Pose& pose = animator_.evaluate();
  for (size_t i = 0; i < parents.size(); i++) {
    const NodePose& node = pose.nodes[i];
    const Affine local = Affine::compose(node.translation, node.rotation, node.scale);
    nodeMatrices_[i] = parents[i] < 0 ? local : nodeMatrices_[parents[i]] * local;
    nodesMirrored_[i] = mirrors(node.scale) != (parents[i] >= 0 && mirrorsSocket(parents[i])) ? 1 : 0;
  }
  findHidden();
  poseSkins();
  for (size_t i = 0; i < items_.size(); i++) posePart(i);
}

void Model::findHidden() {
  const std::vector<int>& parents = asset().skeleton.parents;
  hidden_.resize(flags_.size());
  for (size_t i = 0; i < flags_.size(); i++) {
    hidden_[i] = (flags_[i] & ModelAsset::kVisible) == 0 || (parents[i] >= 0 && hidden_[parents[i]]);
  }
}

void Model::poseSkins() {
  std::vector<vec4>& texels = deformation_.texels;
  texels.clear();
  skinOffsets_.clear();
  deformation_.stretch = 0;
  for (const ModelAsset::Skin& skin : asset_->skins) {
    skinOffsets_.push_back(texels.size());
    for (size_t i = 0; i < skin.joints.size(); i++) {
      const Affine joint = nodeMatrices_[skin.joints[i]] * skin.inverseBindMatrices[i];
      texels.insert(texels.end(), joint.rows.begin(), joint.rows.end());
      deformation_.stretch = std::max(deformation_.stretch, joint.stretch());
    }
  }
}

/// Writes a count, then a target and its weight for each that is not zero. Returns how far they can move a vertex.
Box Model::writeMorphWeights(const ModelAsset::Part& part, Item& item) {
  Box shift{vec3(0), vec3(0)};
  const std::vector<Box>& ranges = part.primitive->geometry->morphBounds();
  if (ranges.empty()) return shift;
  std::vector<vec4>& texels = deformation_.texels;
  const size_t start = texels.size();
  item.instance.morphOffset = static_cast<float>(start);
  item.deformation = &deformation_;
  texels.emplace_back(0);
  const std::span<const float> weights = animator_.pose().weightsOf(part.node);
  for (size_t target = 0; target < std::min(weights.size(), ranges.size()); target++) {
    const float weight = weights[target];
    if (weight == 0) continue;
    texels[start].x++;
    texels.emplace_back(target, weight, 0, 0);
    shift.min += weight * (weight > 0 ? ranges[target].min : ranges[target].max);
    shift.max += weight * (weight > 0 ? ranges[target].max : ranges[target].min);
  }
  return shift;
}

void Model::posePart(size_t index) {
  const ModelAsset::Part& part = asset_->parts[index];
  Item& item = items_[index];
  const Box shift = writeMorphWeights(part, item);
  const auto morphed = [&shift](const Box& box) { return Box{box.min + shift.min, box.max + shift.max}; };
  if (part.skin < 0) {
    posed_[index] = {nodeMatrices_[part.node], morphed(part.primitive->geometry->bounds()), mirrorsSocket(part.node)};
    return;
  }
  const size_t offset = skinOffsets_[part.skin];
  const auto jointMatrix = [&](size_t joint) {
    const auto rows = std::span(deformation_.texels).subspan(offset + 3 * joint, 3);
    return Affine{{rows[0], rows[1], rows[2]}};
  };
  const ModelAsset::Skin& skin = asset().skins[part.skin];
  const auto jointMirrors = [&](size_t joint) {
    // A bind matrix is an inverse, and so is never flat.
    return mirrorsSocket(skin.joints[joint]) != (skin.inverseBindMatrices[joint].determinant() < 0);
  };
  if (const auto joint = part.primitive->geometry->soleJoint()) {
    posed_[index] = {jointMatrix(*joint), part.primitive->geometry->bounds(), jointMirrors(*joint)};
    return;
  }
  // A skinned vertex is a blend of where each of its joints would put it, so it stays within all their bounds.
  // The joints alone place it: glTF has the transform of the mesh's own node ignored.
  PosedPart posed;
  // One winding must serve all of it, so the joints vote by how much they show.
  float mirroring = 0;
  const std::vector<Box>& jointBounds = part.primitive->geometry->jointBounds();
  for (size_t joint = 0; joint < jointBounds.size(); joint++) {
    if (jointBounds[joint].empty()) continue;
    const Box moved = morphed(jointBounds[joint]).transformed(jointMatrix(joint));
    // One that carries a single vertex still counts.
    mirroring += (glm::dot(moved.extent(), moved.extent()) + 1e-30F) * (jointMirrors(joint) ? 1.0F : -1.0F);
    posed.bounds.add(moved);
  }
  posed.mirrored = mirroring > 0;
  posed_[index] = posed;
  item.instance.jointOffset = static_cast<float>(offset);
  item.deformation = &deformation_;
}

void Model::place(const Placement& placement) {
  awaitsUpdate_ = false;
  if (placement.scene != scene_) leaveScene();
  scene_ = placement.scene;
  for (size_t i = 0; i < items_.size(); i++) {
    Item& item = items_[i];
    const uint32_t node = asset().parts[i].node;
    const bool moves = item.moveTo(placement.world * posed_[i].matrix);
    const Affine& matrix = item.instance.matrix;
    const bool castsShadow = placement.castsShadow && (flagsOf(node) & ModelAsset::kCastsShadow) != 0;
    // A door that turns must not have the shadows of its whole level drawn again.
    const bool stays =
        item.cell != Item::kNoCell && item.deformation == nullptr && item.castsShadow == castsShadow && !moves;
    item.instance.receivesShadow =
        placement.receivesShadow && (flagsOf(node) & ModelAsset::kReceivesShadow) != 0 ? 1 : 0;
    item.mirrored = placement.mirrored != posed_[i].mirrored;
    enrol(item, scene_, placement, showings_.empty() ? placement.showing : showings_[node].value_or(placement.showing));
    item.reflector = placement.reflectorOf(item.part);
    if (scene_ == nullptr) continue;
    if (hidesSocket(node)) {
      scene_->remove(item);
    } else if (!stays) {
      Box bounds = posed_[i].bounds.transformed(matrix);
      if (item.hookData) {
        // A skin ends in the model's space, even where one joint's matrix stands in for it.
        bounds = asset().parts[i].skin < 0 ? placeHooks(item, item.world(), {}, bounds)
                                           : placeHooks(item, placement.world, posed_[i].matrix, bounds);
      }
      scene_->put(item, bounds, castsShadow);
    }
  }
}

void Model::listSocketItems(uint32_t index, bool isAlone, std::vector<const Item*>& all) const {
  for (const Item& item : items_) {
    const uint32_t node = asset().parts[item.part].node;
    if (!hidesSocket(node) && (isAlone ? node == index : asset().skeleton.contains(index, node))) all.push_back(&item);
  }
}

Affine Model::socket(uint32_t index) const { return index < nodeMatrices_.size() ? nodeMatrices_[index] : Affine{}; }

Box Model::bounds() const {
  Box all;
  for (const PosedPart& part : posed_) all.add(part.bounds.transformed(part.matrix));
  return all;
}

}  // namespace gp
