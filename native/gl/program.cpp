#include "gl/program.h"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <vector>

namespace gp::gl {
namespace {

constexpr GLsizei kLogSize = 4096;

template <GLenum Stage>
Object<ShaderKind<Stage>> compile(const std::string& source) {
  Object<ShaderKind<Stage>> shader;
  const char* text = source.c_str();
  glShaderSource(shader.name(), 1, &text, nullptr);
  glCompileShader(shader.name());
  GLint compiled = 0;
  glGetShaderiv(shader.name(), GL_COMPILE_STATUS, &compiled);
  if (compiled == 0) {
    std::array<char, kLogSize> log{};
    glGetShaderInfoLog(shader.name(), kLogSize, nullptr, log.data());
    throw std::runtime_error(log.data());
  }
  return shader;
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

Program::Program(const std::string& vertexSource, const std::string& fragmentSource) {
  auto vertex = compile<GL_VERTEX_SHADER>(vertexSource);
  auto fragment = compile<GL_FRAGMENT_SHADER>(fragmentSource);
  glAttachShader(program_.name(), vertex.name());
  glAttachShader(program_.name(), fragment.name());
  glLinkProgram(program_.name());
  GLint linked = 0;
  glGetProgramiv(program_.name(), GL_LINK_STATUS, &linked);
  if (linked == 0) {
    std::array<char, kLogSize> log{};
    glGetProgramInfoLog(program_.name(), kLogSize, nullptr, log.data());
    throw std::runtime_error(log.data());
  }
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

Program& ProgramCache::get(std::string_view vertexFile, std::string_view fragmentFile, const Features& pass,
                           const Features& geometry, const Features& material) {
  const std::tuple key{std::array{pass.id(), geometry.id(), material.id()}, vertexFile, fragmentFile};
  if (const auto found = programs_.find(key); found != programs_.end()) return found->second;
  const std::string defines = pass.defines() + geometry.defines() + material.defines();
  return programs_.try_emplace(key, shaderSource(vertexFile, defines), shaderSource(fragmentFile, defines))
      .first->second;
}

}  // namespace gp::gl
