#include "post/pass_chain.h"

#include <algorithm>

namespace gp {
namespace {

glm::ivec4 wholeOf(const gl::Canvas& canvas) { return {0, 0, canvas.width(), canvas.height()}; }

void bindOutput(const PassChain::Output& output) {
  const auto& [canvas, viewport, fill, fillsAll, unitsHigh] = output;
  const bool resets = fill && (fillsAll || viewport == wholeOf(canvas));
  if (resets) canvas.reset(canvas.width(), canvas.height(), *fill);
  canvas.bindFlat();
  if (fill && !resets) {
    glEnable(GL_SCISSOR_TEST);
    glScissor(viewport.x, viewport.y, viewport.z, viewport.w);
    glClearBufferfv(GL_COLOR, 0, &fill->x);
    glDisable(GL_SCISSOR_TEST);
  }
  glViewport(viewport.x, viewport.y, viewport.z, viewport.w);
  gl::Device::setState(gl::Depth::Off, gl::Blend::Premultiplied);
}

}  // namespace

ScenePicture& PassChain::begin(const ScenePicture::Form& form) {
  constexpr size_t kMostForms = 6;
  const auto found = std::ranges::find_if(recent_, [&](const Pictures& one) { return one.scene.form() == form; });
  if (found != recent_.end()) {
    recent_.splice(recent_.begin(), recent_, found);
  } else {
    if (recent_.size() == kMostForms) recent_.pop_back();
    recent_.emplace_front(form);
  }
  return recent_.front().scene;
}

GLuint PassChain::nameOf(gl::Device& device, const PassStep::Input& input) {
  if (const auto* sampled = std::get_if<PassStep::Sampled>(&input)) return sampled->texture->picture(device);
  if (const auto* cube = std::get_if<std::shared_ptr<CubeTexture>>(&input)) return (*cube)->glName(device);
  if (const auto* table = std::get_if<std::shared_ptr<FloatTable>>(&input)) return (*table)->name();
  const int number = std::get<int>(input);
  return number == 0 ? recent_.front().scene.color() : recent_.front().layers[number].name();
}

glm::ivec2 PassChain::sizeOf(const PassStep& step) const {
  return glm::max(glm::ivec2(glm::round(vec2(recent_.front().scene.form().size) * step.scale)), 1);
}

void PassChain::use(gl::Device& device, const View& view, const PassStep& step, const Output& output) {
  ScenePicture& scene = recent_.front().scene;
  gl::Program& program = step.pass ? step.pass->program() : scene.useToneMapping(device);
  const GLuint distances = program.has("gp_distances") ? scene.distances(device, view) : 0;
  const vec2 size(sizeOf(step));
  program.use();
  program.setTexture("gp_distances", distances);
  program.set("gp_pixelRatio", size.y / output.unitsHigh);
  program.set("resolution", size);
  for (const auto& [name, values] : step.numbers) program.setFloats(name, values);
  for (const auto& [name, inputs] : step.samplers) {
    std::vector<GLuint> textures;
    std::vector<GLuint> samplers;
    for (const PassStep::Input& input : inputs) {
      textures.push_back(nameOf(device, input));
      const auto* sampled = std::get_if<PassStep::Sampled>(&input);
      samplers.push_back(sampled != nullptr && sampled->sampling ? device.sampler(*sampled->sampling) : 0);
    }
    program.setTextures(name, textures, samplers);
  }
}

void PassChain::finish(gl::Device& device, const View& view, std::span<const PassStep> steps, const Output& output) {
  const vec4 transparent(0);
  gl::Device::setState(gl::Depth::Off, gl::Blend::Off);
  for (const PassStep& step : steps) {
    if (step.kind == PassStep::Kind::Mask) {
      recent_.front().scene.drawMask(device, view, step.items, recent_.front().layers[step.output]);
      continue;
    }
    use(device, view, step, output);
    if (&step == &steps.back() && output.viewport == glm::ivec4(0, 0, sizeOf(step))) {
      bindOutput(output);
      return device.drawScreen();
    }
    recent_.front().layers[step.output].bind(GL_RGBA16F, sizeOf(step));
    // A pass may discard pixels.
    glClearBufferfv(GL_COLOR, 0, &transparent.x);
    device.drawScreen();
  }
  bindOutput(output);
  stretch(device, nameOf(device, steps.empty() ? 0 : steps.back().output));
}

size_t PassChain::byteSize() const {
  size_t bytes = 0;
  for (const auto& [scene, layers] : recent_) {
    bytes += scene.byteSize();
    for (const auto& [number, layer] : layers) bytes += 8 * layer.pixels();
  }
  return bytes;
}

}  // namespace gp
