#include "post/pass_chain.h"

#include <algorithm>

namespace gp {

gl::Canvas& PassChain::begin(const gl::Canvas& destination) {
  constexpr size_t kMostSizes = 4;
  const auto shape = [](const gl::Canvas& canvas) {
    return std::tuple(canvas.width(), canvas.height(), canvas.samples());
  };
  const auto found =
      std::ranges::find_if(recent_, [&](const Pictures& one) { return shape(one.scene) == shape(destination); });
  if (found != recent_.end()) {
    recent_.splice(recent_.begin(), recent_, found);
  } else {
    if (recent_.size() == kMostSizes) recent_.pop_back();
    recent_.push_front({gl::Canvas(destination.samples())});
  }
  recent_.front().scene.reset(destination.width(), destination.height(), vec4(0));
  return recent_.front().scene;
}

GLuint PassChain::nameOf(gl::Device& device, const PassStep::Input& input) {
  if (const auto* sampled = std::get_if<PassStep::Sampled>(&input)) return sampled->texture->picture(device);
  if (const auto* cube = std::get_if<std::shared_ptr<CubeTexture>>(&input)) return (*cube)->glName(device);
  const int number = std::get<int>(input);
  return number == 0 ? recent_.front().scene.resolve() : recent_.front().layers[number].name();
}

void PassChain::use(gl::Device& device, const PassStep& step) {
  gl::Program& program = step.pass->program;
  const gl::Canvas& scene = recent_.front().scene;
  program.use();
  program.set("resolution", vec2(scene.width(), scene.height()));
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

void PassChain::finish(gl::Device& device, std::span<const PassStep> steps, gl::Canvas& destination,
                       std::optional<vec4> fill) {
  const glm::ivec2 size(destination.width(), destination.height());
  const vec4 transparent(0);
  gl::Device::setState(gl::Depth::Off, gl::Blend::Off);
  for (const PassStep& step : steps.first(steps.size() - 1)) {
    use(device, step);
    recent_.front().layers[step.output].bind(GL_RGBA16F, size);
    // A pass may discard pixels.
    glClearBufferfv(GL_COLOR, 0, &transparent.x);
    device.drawScreen();
  }
  use(device, steps.back());
  if (fill) destination.reset(size.x, size.y, *fill);
  destination.bind();
  gl::Device::setState(gl::Depth::Off, gl::Blend::Premultiplied);
  device.drawScreen();
}

size_t PassChain::byteSize() const {
  size_t bytes = 0;
  for (const auto& [scene, layers] : recent_) {
    bytes += size_t{8} * (scene.samples() + 1 + layers.size()) * scene.width() * scene.height();
  }
  return bytes;
}

}  // namespace gp
