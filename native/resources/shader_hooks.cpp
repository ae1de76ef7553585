#include "resources/shader_hooks.h"

namespace gp {

HookCode::HookCode(Sources sources)
    : sources_(std::move(sources)),
      probe_(link("mesh/hook_probe.frag.glsl", gl::define("HAS_NORMAL") + gl::define("HAS_COLOR"), true)) {
  probe_.finish();
}

// The script's text comes last, so that its macros, and names that hide GLSL's own, do not reach the engine's.
gl::Program HookCode::link(std::string_view fragmentFile, std::string defines, bool runsSurface) const {
  const bool hasVertex = !sources_.vertex.empty();
  const bool hasSurface = runsSurface && !sources_.surface.empty();
  defines += gl::define("HOOKS") + gl::defineIf(hasVertex, "VERTEX_HOOK") + gl::defineIf(hasSurface, "SURFACE_HOOK");
  // A vertex hook gives colours to vertices that have none.
  const std::string colors = gl::defineIf(hasVertex, "HAS_COLOR");
  return gl::Program::start(gl::shaderSource("mesh/mesh.vert.glsl", defines) + sources_.vertex,
                            gl::shaderSource(fragmentFile, defines + colors) + (hasSurface ? sources_.surface : ""),
                            gl::geometrySourceFor(fragmentFile, defines));
}

gl::Program& HookCode::program(std::string_view fragmentFile, const Variant& features, bool runsSurface) {
  const std::tuple key{std::array{features[0]->id(), features[1]->id(), features[2]->id()}, fragmentFile, runsSurface};
  if (const auto found = programs_.find(key); found != programs_.end()) return found->second;
  const std::string defines = features[0]->defines() + features[1]->defines() + features[2]->defines();
  return programs_.emplace(key, link(fragmentFile, defines, runsSurface)).first->second;
}

void ShaderHooks::declare(const std::string& name, bool isInSurface) {
  const gl::Program::Uniform* active = code_->probe().find(name);
  require(active != nullptr, "the hooks have no such uniform");
  // Programs are shared, so a uniform that was left unset would keep another material's value.
  uniforms_[name].numbers = code_->probe().floatsOf(name);
  if (isInSurface && active->textureTarget != 0) surfaceSamplers_ += active->count;
}

ShaderHooks::Uniform& ShaderHooks::uniform(const std::string& name) {
  const auto found = uniforms_.find(name);
  require(found != uniforms_.end(), "the hooks have no such uniform");
  return found->second;
}

void ShaderHooks::setNumbers(const std::string& name, std::vector<float> numbers) {
  Uniform& known = uniform(name);
  if (known.shapesOutline && known.numbers != numbers) outlineVersion_++;
  known.numbers = std::move(numbers);
}

void ShaderHooks::setTextures(const std::string& name, std::vector<Sampled> textures) {
  Uniform& known = uniform(name);
  if (known.shapesOutline && known.textures != textures) outlineVersion_++;
  known.textures = std::move(textures);
  for (const Sampled& sampled : known.textures) {
    if (const auto* picture = std::get_if<Picture>(&sampled)) picture->texture->isUniform = true;
  }
}

void ShaderHooks::bind(gl::Device& device, const gl::Program& program) const {
  for (const auto& [name, known] : uniforms_) {
    if (known.textures.empty()) program.setFloats(name, known.numbers);
    if (known.textures.empty() || !program.has(name)) continue;
    std::vector<GLuint> textures;
    std::vector<GLuint> samplers;
    for (const Sampled& sampled : known.textures) {
      const auto* picture = std::get_if<Picture>(&sampled);
      textures.push_back(picture != nullptr ? picture->texture->picture(device) : std::get<1>(sampled)->glName(device));
      samplers.push_back(picture != nullptr && picture->sampling ? device.sampler(*picture->sampling) : 0);
    }
    program.setTextures(name, textures, samplers);
  }
}

void ShaderHooks::learnFromOutline(const gl::Program& program) {
  for (auto& [name, known] : uniforms_) known.shapesOutline = known.shapesOutline || program.has(name);
  outlineReadsShaderData_ = outlineReadsShaderData_ || program.has("shaderDataTexel");
}

uint64_t ShaderHooks::outlineVersion() {
  for (auto& [name, known] : uniforms_) {
    uint64_t newest = 0;
    bool hasCube = false;
    for (const Sampled& sampled : known.textures) {
      const auto* picture = std::get_if<Picture>(&sampled);
      if (picture != nullptr) newest = std::max(newest, picture->texture->version());
      hasCube = hasCube || picture == nullptr;
    }
    // A cube does not tell when it has been drawn on.
    const bool isNew = std::exchange(known.textureVersion, newest) != newest || hasCube;
    if (isNew && known.shapesOutline) outlineVersion_++;
  }
  return outlineVersion_;
}

size_t ShaderHooks::byteSize() const {
  // A guess at what the driver keeps for the programs.
  constexpr size_t kPrograms = size_t{1} << 20U;
  return sizeof(ShaderHooks) + (code_.use_count() == 1 ? kPrograms : 0);
}

}  // namespace gp
