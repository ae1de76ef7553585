#pragma once

#include <epoxy/gl.h>

#include <atomic>
#include <utility>

namespace gp::gl {

/// How many GL objects the process holds, for finding leaks.
inline std::atomic<int> liveObjects{0};

/// Owns one GL name. It is made on first use, so that the owner itself can be built on any thread.
template <class Kind>
class Object {
 public:
  Object() = default;
  Object(Object&& other) noexcept : name_(std::exchange(other.name_, 0)) {}
  Object& operator=(Object&& other) noexcept {
    std::swap(name_, other.name_);
    return *this;
  }
  ~Object() {
    if (name_ == 0) return;
    Kind::destroy(name_);
    liveObjects--;
  }

  GLuint name() {
    if (name_ == 0) {
      Kind::create(name_);
      liveObjects++;
    }
    return name_;
  }
  [[nodiscard]] bool exists() const { return name_ != 0; }

 private:
  GLuint name_ = 0;
};

struct BufferKind {
  static void create(GLuint& name) { glGenBuffers(1, &name); }
  static void destroy(GLuint name) { glDeleteBuffers(1, &name); }
};
struct TextureKind {
  static void create(GLuint& name) { glGenTextures(1, &name); }
  static void destroy(GLuint name) { glDeleteTextures(1, &name); }
};
struct SamplerKind {
  static void create(GLuint& name) { glGenSamplers(1, &name); }
  static void destroy(GLuint name) { glDeleteSamplers(1, &name); }
};
struct VertexArrayKind {
  static void create(GLuint& name) { glGenVertexArrays(1, &name); }
  static void destroy(GLuint name) { glDeleteVertexArrays(1, &name); }
};
struct FramebufferKind {
  static void create(GLuint& name) { glGenFramebuffers(1, &name); }
  static void destroy(GLuint name) { glDeleteFramebuffers(1, &name); }
};
struct RenderbufferKind {
  static void create(GLuint& name) { glGenRenderbuffers(1, &name); }
  static void destroy(GLuint name) { glDeleteRenderbuffers(1, &name); }
};
struct ProgramKind {
  static void create(GLuint& name) { name = glCreateProgram(); }
  static void destroy(GLuint name) { glDeleteProgram(name); }
};
template <GLenum Stage>
struct ShaderKind {
  static void create(GLuint& name) { name = glCreateShader(Stage); }
  static void destroy(GLuint name) { glDeleteShader(name); }
};

using Buffer = Object<BufferKind>;
using Texture = Object<TextureKind>;
using Sampler = Object<SamplerKind>;
using VertexArray = Object<VertexArrayKind>;
using Framebuffer = Object<FramebufferKind>;
using Renderbuffer = Object<RenderbufferKind>;

/// Turns a capability on for its own lifetime.
class Enabled {
 public:
  explicit Enabled(GLenum capability) : capability_(capability) { glEnable(capability); }
  Enabled(const Enabled&) = delete;
  Enabled& operator=(const Enabled&) = delete;
  ~Enabled() { glDisable(capability_); }

 private:
  GLenum capability_;
};

/// The opposite, for one that is normally on.
class Disabled {
 public:
  explicit Disabled(GLenum capability) : capability_(capability) { glDisable(capability); }
  Disabled(const Disabled&) = delete;
  Disabled& operator=(const Disabled&) = delete;
  ~Disabled() { glEnable(capability_); }

 private:
  GLenum capability_;
};

inline int limit(GLenum name) {
  GLint value = 0;
  glGetIntegerv(name, &value);
  return value;
}

/// GL takes offsets into bound buffers as pointers.
inline const void* offset(size_t bytes) {
  return reinterpret_cast<const void*>(bytes);  // NOLINT(performance-no-int-to-ptr)
}

}  // namespace gp::gl
