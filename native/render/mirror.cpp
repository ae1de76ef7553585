#include "render/mirror.h"

namespace gp {

std::optional<View> Mirror::aim(const Reflector& reflector, const View& camera) {
  const Affine rectangle = reflector.rectangle(camera.origin);
  const vec3 center = rectangle.translation();
  const vec3 across = glm::cross(rectangle.column(0), rectangle.column(1));
  if (!std::isnormal(glm::length(across))) return {};
  const vec4 eye = camera.eye();
  normal_ = glm::normalize(glm::dot(across, vec3(eye) - center * eye.w) < 0 ? -across : across);
  worldToSquare_ = Affine::from(glm::inverse(
      mat4(vec4(rectangle.column(0), 0), vec4(rectangle.column(1), 0), vec4(normal_, 0), vec4(center, 1))));

  const vec4 plane(normal_, -glm::dot(normal_, center));
  const mat4 reflection = mat4(1) - 2.0F * glm::outerProduct(vec4(normal_, 0), plane);
  // Flipped again from left to right, so that front faces keep their winding.
  mat4 flip(1);
  flip[0][0] = -1;
  View view(reflection * camera.world * flip, flip * camera.projection * flip, camera.origin);
  // The undersides of what stands on the mirror are kept, or a blur would show the sky at their feet.
  constexpr float kClearance = 1e-4F;
  view.startAt(plane + vec4(0, 0, 0, kClearance));
  view.layers = camera.layers;
  view.detail = camera.detail;
  viewProjection_ = view.viewProjection;
  return view;
}

void Mirror::bind(const gl::Program& program) const {
  program.setTexture("mirror", texture_);
  program.set("worldToMirror", worldToSquare_);
  program.set("mirrorNormal", normal_);
  program.set("mirrorViewProjection", viewProjection_);
}

}  // namespace gp
