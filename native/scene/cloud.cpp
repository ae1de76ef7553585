#include "scene/cloud.h"

#include "core/radix_sort.h"
#include "scene/dressing.h"

namespace gp {

Cloud::Cloud(bool outgrowsBounds) {
  item_.outgrowsBounds = outgrowsBounds;
  item_.cloud = this;
  item_.isCloud = true;
}

void Cloud::setPrimitive(std::shared_ptr<Primitive> primitive) {
  require(primitive->geometry->data().mode == GL_POINTS, "a cloud's geometry must be of points");
  require(primitive->material->isSorted() && !primitive->material->transmits(), "a cloud's material must blend");
  primitive_ = std::move(primitive);
  item_.primitive = primitive_.get();
}

void Cloud::leaveScene() {
  if (scene_ != nullptr) scene_->remove(item_);
  scene_ = nullptr;
}

void Cloud::place(const Placement& placement) {
  if (placement.scene != scene_) leaveScene();
  scene_ = placement.scene;
  pose_ = placement.world;
  if (placement.surface != nullptr) {
    item_.instance.baseColor = vec4(placement.surface->color.get(), placement.surface->opacity);
  }
  enrol(item_, scene_, placement, placement.showing);
  refresh();
}

void Cloud::occupy(const WorldMatrix& world, const Box& bounds) {
  item_.moveTo(world);
  if (scene_ == nullptr) return;
  if (bounds.empty() || !primitive_) return scene_->remove(item_);
  scene_->put(item_, bounds, false);
}

std::span<const Speck> Cloud::fromBackToFront(vec3 forward) {
  const vec3 along = forward * glm::mat3(axesOf(toWorld().rounded));
  ranks_.resize(specks_.size());
  for (uint32_t i = 0; i < specks_.size(); i++) ranks_[i] = {orderedBits(-glm::dot(specks_[i].position, along)), i};
  radixSort(ranks_, rankScratch_);
  sorted_.resize(specks_.size());
  for (size_t i = 0; i < specks_.size(); i++) sorted_[i] = specks_[ranks_[i].index];
  return sorted_;
}

void Cloud::draw(gl::Device& device, const gl::Program& program, dvec3 origin, vec3 forward) {
  constexpr size_t kCorners = 6;
  if (specks_.empty()) return;
  if (!isUploaded_ || sorts()) {
    const Stopwatch stopwatch(device.stats.engineMs);
    const auto bytes = std::as_bytes(sorts() ? fromBackToFront(forward) : std::span(specks()));
    buffer_.stream(bytes);
    device.stats.uploadedBytes += static_cast<double>(bytes.size());
    isUploaded_ = !sorts();
  }
  program.setTexture("specks", buffer_.name());
  program.set("cloudMatrix", toWorld().from(origin));
  program.set("cloudColor", item_.instance.baseColor);
  program.set("covers", primitive_->material->data().blending == Blending::Alpha ? 1.0F : 0.0F);
  program.set("cloudMap", primitive_->material->colorMap() != nullptr ? 0.0F : -1.0F);
  bind(program);
  glDisable(GL_CULL_FACE);
  // Instances of only four corners would leave most of a vertex processor idle.
  glBindVertexArray(noVertices_.name());
  glDrawArrays(GL_TRIANGLES, 0, static_cast<GLsizei>(kCorners * specks_.size()));
  device.stats.drawCalls++;
  device.stats.triangles += 2 * static_cast<double>(specks_.size());
}

}  // namespace gp
