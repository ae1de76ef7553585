#include "scene/sprite.h"

#include <bit>

#include "scene/dressing.h"

namespace gp {

void Sprite::set(Library& library, const std::shared_ptr<Material>& material, vec2 sheet, vec2 size) {
  require(material->isSorted() && !material->transmits(), "a sprite's material must blend");
  leaveScene();
  // Rays and the probe baker pass over all but lists of triangles, so a strip keeps sprites out of both.
  GeometryData square{.mode = GL_TRIANGLE_STRIP, .positions = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}}};
  primitive_ = library.primitive(library.geometry(std::move(square)), material);
  item_.primitive = primitive_.get();
  item_.isSprite = true;
  sheet_ = sheet;
  size_ = size;
}

void Sprite::leaveScene() {
  if (scene_ != nullptr) scene_->remove(item_);
  scene_ = nullptr;
}

void Sprite::listItems(std::vector<const Item*>& all) const {
  if (!primitive_) return;
  const auto sprite = std::bit_cast<SpriteInstance>(item_.instance);
  const dvec3 corner = dvec3(sprite.position) + dvec3(item_.residue) -
                       dvec3(sprite.across * sprite.center.x + sprite.up * sprite.center.y, 0);
  if (!listed_) listed_ = std::make_unique<Item>();
  listed_->primitive = item_.primitive;
  listed_->node = item_.node;
  const Affine axes{
      {vec4(sprite.across.x, sprite.up.x, 0, 0), vec4(sprite.across.y, sprite.up.y, 0, 0), vec4(0, 0, 1, 0)}};
  listed_->moveTo(WorldMatrix::at(axes, corner));
  all.push_back(listed_.get());
}

void Sprite::place(const Placement& placement) {
  auto sprite = std::bit_cast<SpriteInstance>(item_.instance);
  if (placement.surface != nullptr) {
    const auto row = std::bit_cast<Row>(*placement.surface);
    const double line = std::floor(row.frame / sheet_.x);
    sprite.frameSize = 1.0F / sheet_;
    sprite.frameStart = vec2(row.frame - line * sheet_.x, sheet_.y - 1 - line) / sheet_;
    sprite.color = vec4(row.color.get(), row.opacity);
    sprite.center = vec2(row.centerX, row.centerY);
    sprite.covers = primitive_ && primitive_->material->data().blending != Blending::Alpha ? 0 : 1;
    turn_ = vec2(std::cos(row.angle), std::sin(row.angle));
  }
  const Affine& world = placement.world.rounded;
  vec2 size = size_ * vec2(glm::length(world.column(0)), glm::length(world.column(1)));
  // A negative scale flips the picture.
  if (placement.mirrored) size[world.rows[1].y < 0 && world.rows[0].x > 0 ? 1 : 0] *= -1;
  sprite.position = world.translation();
  sprite.across = turn_ * size.x;
  sprite.up = vec2(-turn_.y, turn_.x) * size.y;
  item_.instance = std::bit_cast<Instance>(sprite);
  item_.residue = placement.world.residue;
  enrol(item_, scene_, placement, placement.showing);

  if (placement.scene != scene_) leaveScene();
  if (!primitive_ || placement.scene == nullptr) return;
  scene_ = placement.scene;
  const float reach = glm::length(size * glm::max(sprite.center, 1.0F - sprite.center));
  scene_->put(item_, {sprite.position - reach, sprite.position + reach}, false);
}

}  // namespace gp
