#include "gl/program.h"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <stdexcept>
#include <vector>

#include "gl/program_binary.h"

namespace gp::gl {
namespace {

constexpr GLsizei kLogSize = 4096;

void startShader(GLuint program, GLuint shader, const std::string& source) {
  const char* text = source.c_str();
  glShaderSource(shader, 1, &text, nullptr);
  glCompileShader(shader);
  glAttachShader(program, shader);
}

/// Throws the log of the first step that has failed.
void checkLinked(GLuint program, std::initializer_list<GLuint> shaders) {
  GLint succeeded = 0;
  glGetProgramiv(program, GL_LINK_STATUS, &succeeded);
  if (succeeded != 0) return;
  std::array<char, kLogSize> log{};
  for (const GLuint shader : shaders) {
    glGetShaderiv(shader, GL_COMPILE_STATUS, &succeeded);
    if (succeeded != 0) continue;
    glGetShaderInfoLog(shader, kLogSize, nullptr, log.data());
    throw std::runtime_error(log.data());
  }
  glGetProgramInfoLog(program, kLogSize, nullptr, log.data());
  throw std::runtime_error(log.data());
}

/// The environment may have each program count as unfinished so many times, to show how a game fares on a slow driver.
long feignedDelay() {
  const char* text = std::getenv("GAMEPLAYER_COMPILE_DELAY");  // NOLINT(concurrency-mt-unsafe)
  return text == nullptr ? 0 : std::strtol(text, nullptr, 10);
}

GLenum textureTargetOf(GLenum type) {
  switch (type) {
    case GL_SAMPLER_2D:
    case GL_SAMPLER_2D_SHADOW:
      return GL_TEXTURE_2D;
    case GL_SAMPLER_2D_ARRAY:
    case GL_SAMPLER_2D_ARRAY_SHADOW:
      return GL_TEXTURE_2D_ARRAY;
    case GL_SAMPLER_2D_MULTISAMPLE:
      return GL_TEXTURE_2D_MULTISAMPLE;
    case GL_SAMPLER_CUBE:
      return GL_TEXTURE_CUBE_MAP;
    case GL_SAMPLER_BUFFER:
    case GL_UNSIGNED_INT_SAMPLER_BUFFER:
      return GL_TEXTURE_BUFFER;
    default:
      return 0;
  }
}

int componentsOf(GLenum type) {
  switch (type) {
    case GL_FLOAT:
    case GL_INT:
    case GL_UNSIGNED_INT:
    case GL_BOOL:
      return 1;
    case GL_FLOAT_VEC2:
    case GL_INT_VEC2:
    case GL_UNSIGNED_INT_VEC2:
    case GL_BOOL_VEC2:
      return 2;
    case GL_FLOAT_VEC3:
    case GL_INT_VEC3:
    case GL_UNSIGNED_INT_VEC3:
    case GL_BOOL_VEC3:
      return 3;
    case GL_FLOAT_VEC4:
    case GL_INT_VEC4:
    case GL_UNSIGNED_INT_VEC4:
    case GL_BOOL_VEC4:
    case GL_FLOAT_MAT2:
      return 4;
    case GL_FLOAT_MAT2x3:
      return 6;
    case GL_FLOAT_MAT3:
      return 9;
    case GL_FLOAT_MAT3x4:
      return 12;
    case GL_FLOAT_MAT4:
      return 16;
    default:
      return 0;
  }
}

void setIntegers(const Program::Uniform& uniform, GLsizei count, std::span<const float> values) {
  constexpr float kLargest = 2147483520.0F;
  std::vector<GLint> integers(values.size());
  std::ranges::transform(values, integers.begin(),
                         [&](float value) { return static_cast<GLint>(std::clamp(value, -kLargest, kLargest)); });
  const std::array setters{glUniform1iv, glUniform2iv, glUniform3iv, glUniform4iv};
  setters[uniform.components - 1](uniform.location, count, integers.data());
}

void setUnsigned(const Program::Uniform& uniform, GLsizei count, std::span<const float> values) {
  constexpr float kLargest = 4294967040.0F;
  std::vector<GLuint> integers(values.size());
  std::ranges::transform(values, integers.begin(),
                         [&](float value) { return static_cast<GLuint>(std::clamp(value, 0.0F, kLargest)); });
  const std::array setters{glUniform1uiv, glUniform2uiv, glUniform3uiv, glUniform4uiv};
  setters[uniform.components - 1](uniform.location, count, integers.data());
}

}  // namespace

Program Program::start(const std::string& vertexSource, const std::string& fragmentSource,
                       const std::string& geometrySource) {
  Program made;
  const ContentKey key = driverKey().addAll(vertexSource).addAll(fragmentSource).addAll(geometrySource);
  if (loadBinary(made.program_, key)) {
    made.reflect();
    return made;
  }
  made.build_ = Build{key};
  startShader(made.program_.name(), made.build_->vertex.name(), vertexSource);
  startShader(made.program_.name(), made.build_->fragment.name(), fragmentSource);
  if (!geometrySource.empty()) startShader(made.program_.name(), made.build_->geometry.name(), geometrySource);
  glLinkProgram(made.program_.name());
  return made;
}

bool Program::isCompiled() {
  if (!build_) return true;
  if (build_->timesAsked++ < feignedDelay()) return false;
  GLint done = 0;
  glGetProgramiv(program_.name(), GL_COMPLETION_STATUS_ARB, &done);
  return done != 0;
}

void Program::completeBuild() {
  checkLinked(program_.name(), {build_->vertex.name(), build_->fragment.name()});
  saveBinary(program_.name(), build_->key);
  build_.reset();
  reflect();
}

void Program::reflect() {
  GLint count = 0;
  glGetProgramiv(program_.name(), GL_ACTIVE_UNIFORMS, &count);
  GLuint nextUnit = 1;  // Unit 0 is for editing textures.
  for (GLint i = 0; i < count; i++) {
    std::array<char, 256> text{};
    Uniform uniform;
    glGetActiveUniform(program_.name(), i, text.size(), nullptr, &uniform.count, &uniform.type, text.data());
    uniform.location = glGetUniformLocation(program_.name(), text.data());
    uniform.components = componentsOf(uniform.type);
    uniform.textureTarget = textureTargetOf(uniform.type);
    if (uniform.textureTarget != 0) {
      uniform.unit = std::exchange(nextUnit, nextUnit + uniform.count);
      std::vector<GLint> units(uniform.count);
      std::iota(units.begin(), units.end(), uniform.unit);
      glProgramUniform1iv(program_.name(), uniform.location, uniform.count, units.data());
    }
    std::string_view name = text.data();
    if (name.ends_with("[0]")) name.remove_suffix(3);
    uniforms_.emplace(name, uniform);
  }
}

const Program::Uniform* Program::find(std::string_view name) const {
  const auto found = uniforms_.find(name);
  return found == uniforms_.end() ? nullptr : &found->second;
}

void Program::setFloats(std::string_view name, std::span<const float> values) const {
  const Uniform* uniform = find(name);
  if (uniform == nullptr || uniform->components == 0) return;
  const GLint at = uniform->location;
  const GLsizei count = std::min(uniform->count, static_cast<int>(values.size()) / uniform->components);
  switch (uniform->type) {
    case GL_FLOAT:
    case GL_BOOL:
      return glUniform1fv(at, count, values.data());
    case GL_FLOAT_VEC2:
      return glUniform2fv(at, count, values.data());
    case GL_FLOAT_VEC3:
      return glUniform3fv(at, count, values.data());
    case GL_FLOAT_VEC4:
      return glUniform4fv(at, count, values.data());
    case GL_FLOAT_MAT2:
      return glUniformMatrix2fv(at, count, GL_FALSE, values.data());
    case GL_FLOAT_MAT2x3:
      return glUniformMatrix2x3fv(at, count, GL_FALSE, values.data());
    case GL_FLOAT_MAT3:
      return glUniformMatrix3fv(at, count, GL_FALSE, values.data());
    case GL_FLOAT_MAT3x4:
      return glUniformMatrix3x4fv(at, count, GL_FALSE, values.data());
    case GL_FLOAT_MAT4:
      return glUniformMatrix4fv(at, count, GL_FALSE, values.data());
    case GL_UNSIGNED_INT:
    case GL_UNSIGNED_INT_VEC2:
    case GL_UNSIGNED_INT_VEC3:
    case GL_UNSIGNED_INT_VEC4:
      return setUnsigned(*uniform, count, values);
    default:
      return setIntegers(*uniform, count, values);
  }
}

std::vector<float> Program::floatsOf(const std::string& name) const {
  const Uniform* uniform = find(name);
  if (uniform == nullptr || uniform->components == 0 || uniform->location < 0) return {};
  std::vector<float> values(static_cast<size_t>(uniform->count) * uniform->components);
  for (int i = 0; i < uniform->count; i++) {
    const std::string element = i == 0 ? name : name + "[" + std::to_string(i) + "]";
    const GLint at = glGetUniformLocation(program_.name(), element.c_str());
    if (at >= 0) glGetUniformfv(program_.name(), at, &values[static_cast<size_t>(i) * uniform->components]);
  }
  return values;
}

void Program::setTextures(std::string_view name, std::span<const GLuint> textures,
                          std::span<const GLuint> samplers) const {
  const Uniform* uniform = find(name);
  if (uniform == nullptr || uniform->textureTarget == 0) return;
  for (GLuint i = 0; i < std::min<size_t>(textures.size(), uniform->count); i++) {
    glActiveTexture(GL_TEXTURE0 + uniform->unit + i);
    glBindTexture(uniform->textureTarget, textures[i]);
    glBindSampler(uniform->unit + i, samplers[std::min<size_t>(i, samplers.size() - 1)]);
  }
}

Program* ProgramCache::find(std::string_view vertexFile, std::string_view fragmentFile, const Features& pass,
                            const Features& geometry, const Features& material) {
  const auto found = programs_.find(Key{{pass.id(), geometry.id(), material.id()}, vertexFile, fragmentFile});
  return found == programs_.end() ? nullptr : &found->second;
}

Program& ProgramCache::start(std::string_view vertexFile, std::string_view fragmentFile, const Features& pass,
                             const Features& geometry, const Features& material) {
  if (Program* known = find(vertexFile, fragmentFile, pass, geometry, material)) return *known;
  const std::string defines = pass.defines() + geometry.defines() + material.defines();
  return programs_
      .emplace(Key{{pass.id(), geometry.id(), material.id()}, vertexFile, fragmentFile},
               Program::start(shaderSource(vertexFile, defines), shaderSource(fragmentFile, defines),
                              geometrySourceFor(fragmentFile, defines)))
      .first->second;
}

}  // namespace gp::gl
