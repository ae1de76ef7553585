// The table of all that a script's side can ask of GL. Any arguments are safe: ANGLE checks the values, and the shapes
// check the lengths.
#include "webgl/command_shapes.h"

namespace gp::webgl {
namespace {

using namespace shapes;  // NOLINT(google-build-using-namespace)
using I = Int;
using F = float;

std::vector<Command> stateCommands() {
  return {
      integers<"ActiveTexture", 1>(),
      plain<"BlendColor", F, F, F, F>(),
      integers<"BlendEquation", 1>(),
      integers<"BlendEquationSeparate", 2>(),
      integers<"BlendFunc", 2>(),
      integers<"BlendFuncSeparate", 4>(),
      plain<"ClearColor", F, F, F, F>(),
      plain<"ClearDepthf", F>(),
      integers<"ClearStencil", 1>(),
      integers<"ColorMask", 4>(),
      integers<"CullFace", 1>(),
      integers<"DepthFunc", 1>(),
      integers<"DepthMask", 1>(),
      plain<"DepthRangef", F, F>(),
      integers<"Disable", 1>(),
      integers<"Enable", 1>(),
      integers<"Flush", 0>(),
      integers<"FrontFace", 1>(),
      integers<"Hint", 2>(),
      plain<"LineWidth", F>(),
      integers<"PixelStorei", 2>(),
      plain<"PolygonOffset", F, F>(),
      plain<"SampleCoverage", F, I>(),
      integers<"Scissor", 4>(),
      integers<"StencilFuncSeparate", 4>(),
      integers<"StencilMaskSeparate", 2>(),
      integers<"StencilOp", 3>(),
      integers<"StencilOpSeparate", 4>(),
      integers<"Viewport", 4>(),
      integers<"BlendEquationiOES", 2>(),
      integers<"BlendEquationSeparateiOES", 3>(),
      integers<"BlendFunciOES", 3>(),
      integers<"BlendFuncSeparateiOES", 5>(),
      integers<"ColorMaskiOES", 5>(),
      integers<"DisableiOES", 2>(),
      integers<"EnableiOES", 2>(),
      integers<"ClipControlEXT", 2>(),
      integers<"PolygonModeANGLE", 2>(),
      plain<"PolygonOffsetClampEXT", F, F, F>(),
      integers<"ProvokingVertexANGLE", 1>(),
      returning<"IsEnabled", Boolean, I>(),
      getter<"GetFloatvRobustANGLE", F, I>("getFloats"),
      getter<"GetIntegervRobustANGLE", I, I>("getIntegers"),
      // ANGLE reports no length for this one.
      command("getLongInteger",
              [](Enum name) {
                int64_t value = 0;
                gl<"GetInteger64vRobustANGLE">(name, 1, nullptr, &value);
                return value;
              }),
      getter<"GetIntegeri_vRobustANGLE", I, I, I>("getIndexedIntegers"),
      getter<"GetInteger64i_vRobustANGLE", int64_t, I, I>("getIndexedLongIntegers"),
      command("getString",
              [](Enum name) {
                const char* value = gl<"GetString", const char*>(name);
                return std::string(value != nullptr ? value : "");
              }),
      command("requestExtension",
              [](Context& context, Text name) {
                if (!context.privately([&] { gl<"RequestExtensionANGLE">(name.c_str()); })) return;
                if (name == "GL_OES_draw_buffers_indexed") context.drawingBuffer().useIndexedMasks();
              }),
      command("finish",
              [] {
                gl<"Finish">();
                return true;
              }),
      command("getError", [](Context& context) { return context.takeError(); }),
      command("noteErrors", [](Context& context) { context.collectErrors(); }),
      command("hasNewErrors", [](Context& context) { return context.collectErrors(); }),
      command("takeMessage", [](Context& context) { return context.takeMessage(); }),
  };
}

std::vector<Command> bufferCommands() {
  return {
      generating<"GenBuffers">(),
      deleting<"DeleteBuffers">(),
      integers<"BindBuffer", 2>(),
      integers<"BindBufferBase", 3>(),
      plain<"BindBufferRange", I, I, I, Offset, Offset>(),
      plain<"CopyBufferSubData", I, I, Offset, Offset, Offset>(),
      getter<"GetBufferParameterivRobustANGLE", I, I, I>("getBufferParameter"),
      command("allocateBuffer",
              [](Enum target, Offset size, Enum usage) { gl<"BufferData">(target, size, nullptr, usage); }),
      command("bufferData", [](Enum target, Enum usage,
                               Bytes bytes) { gl<"BufferData">(target, Offset{bytes.size}, bytes.data, usage); }),
      command("bufferSubData",
              [](Enum target, Offset offset, Bytes bytes) {
                gl<"BufferSubData">(target, offset, Offset{bytes.size}, bytes.data);
              }),
      command("getBufferSubData",
              [](Enum target, Offset offset, Output output) {
                const void* mapped = gl<"MapBufferRange", void*>(target, offset, Offset{output.size}, kMapReadBit);
                if (mapped == nullptr) return;
                std::memcpy(output.data, mapped, output.size);
                gl<"UnmapBuffer", Boolean>(target);
              }),

      generating<"GenVertexArrays">(),
      generating<"GenVertexArraysOES">(),
      deleting<"DeleteVertexArrays">(),
      deleting<"DeleteVertexArraysOES">(),
      integers<"BindVertexArray", 1>(),
      integers<"BindVertexArrayOES", 1>(),
      integers<"DisableVertexAttribArray", 1>(),
      integers<"EnableVertexAttribArray", 1>(),
      plain<"VertexAttrib4f", I, F, F, F, F>(),
      integers<"VertexAttribI4i", 5>(),
      integers<"VertexAttribI4ui", 5>(),
      integers<"VertexAttribDivisor", 2>(),
      integers<"VertexAttribDivisorANGLE", 2>(),
      // The context has no client arrays, so ANGLE never takes these offsets, or those of indices, for addresses.
      plain<"VertexAttribPointer", I, I, I, I, I, Offset>(),
      plain<"VertexAttribIPointer", I, I, I, I, Offset>(),
      getter<"GetVertexAttribfvRobustANGLE", F, I, I>("getVertexAttribFloats"),
      getter<"GetVertexAttribivRobustANGLE", I, I, I>("getVertexAttribIntegers"),
      getter<"GetVertexAttribIivRobustANGLE", I, I, I>("getVertexAttribPureIntegers"),
      getter<"GetVertexAttribPointervRobustANGLE", intptr_t, I, I>("getVertexAttribOffset"),

      generating<"GenTransformFeedbacks">(),
      deleting<"DeleteTransformFeedbacks">(),
      integers<"BindTransformFeedback", 2>(),
      integers<"BeginTransformFeedback", 1>(),
      integers<"EndTransformFeedback", 0>(),
      integers<"PauseTransformFeedback", 0>(),
      integers<"ResumeTransformFeedback", 0>(),
  };
}

/// The column at `index`, of the `count` equal ones that lie end to end in `list`.
const Int* columnOf(List<Int> list, size_t count, size_t index) { return list.data() + list.size() / count * index; }

std::vector<intptr_t> offsetsOf(List<Int> list, size_t count) {
  return {columnOf(list, count, 1), columnOf(list, count, 2)};
}

std::vector<Command> drawCommands() {
  return {
      integers<"Clear", 1>(),
      plain<"ClearBufferfi", I, I, F, I>(),
      clearing<"ClearBufferfv", F>(),
      clearing<"ClearBufferiv", I>(),
      clearing<"ClearBufferuiv", I>(),
      integers<"DrawArrays", 3>(),
      integers<"DrawArraysInstanced", 4>(),
      integers<"DrawArraysInstancedANGLE", 4>(),
      plain<"DrawElements", I, I, I, Offset>(),
      plain<"DrawElementsInstanced", I, I, I, Offset, I>(),
      plain<"DrawElementsInstancedANGLE", I, I, I, Offset, I>(),
      command("multiDrawArrays",
              [](Enum mode, List<Int> list) {
                gl<"MultiDrawArraysANGLE">(mode, list.data(), columnOf(list, 2, 1), countOf(list, 2));
              }),
      command("multiDrawArraysInstanced",
              [](Enum mode, List<Int> list) {
                gl<"MultiDrawArraysInstancedANGLE">(mode, list.data(), columnOf(list, 3, 1), columnOf(list, 3, 2),
                                                    countOf(list, 3));
              }),
      command("multiDrawElements",
              [](Enum mode, Enum type, List<Int> list) {
                gl<"MultiDrawElementsANGLE">(mode, list.data(), type, offsetsOf(list, 2).data(), countOf(list, 2));
              }),
      command("multiDrawElementsInstanced",
              [](Enum mode, Enum type, List<Int> list) {
                gl<"MultiDrawElementsInstancedANGLE">(mode, list.data(), type, offsetsOf(list, 3).data(),
                                                      columnOf(list, 3, 2), countOf(list, 3));
              }),

      generating<"GenQueries">(),
      generating<"GenQueriesEXT">(),
      deleting<"DeleteQueries">(),
      deleting<"DeleteQueriesEXT">(),
      integers<"BeginQuery", 2>(),
      integers<"BeginQueryEXT", 2>(),
      integers<"EndQuery", 1>(),
      integers<"EndQueryEXT", 1>(),
      integers<"QueryCounterEXT", 2>(),
      getter<"GetQueryivRobustANGLE", I, I, I>("getQuery"),
      // Its robust twin refuses a context that has no extension for queries.
      command("getQueryParameter",
              [](Uint query, Enum name) {
                Uint value = 0;
                gl<"GetQueryObjectuiv">(query, name, &value);
                return Numbers{static_cast<double>(value)};
              }),
      getter<"GetQueryObjectui64vRobustANGLE", uint64_t, I, I>("getTimerParameter"),

      // ANGLE's syncs are small numbers, which it looks up.
      returning<"FenceSync", intptr_t, I, I>(),
      plain<"DeleteSync", Offset>(),
      command("pollSync", [](Offset sync) { return gl<"ClientWaitSync", Enum>(sync, 1, uint64_t{0}); }),
  };
}

std::vector<Command> textureCommands() {
  return {
      generating<"GenTextures">(),
      deleting<"DeleteTextures">(),
      integers<"BindTexture", 2>(),
      integers<"GenerateMipmap", 1>(),
      plain<"TexParameterf", I, I, F>(),
      integers<"TexParameteri", 3>(),
      getter<"GetTexParameterfvRobustANGLE", F, I, I>("getTexParameterFloats"),
      getter<"GetTexParameterivRobustANGLE", I, I, I>("getTexParameterIntegers"),
      integers<"TexStorage2D", 5>(),
      integers<"TexStorage3D", 6>(),
      integers<"CopyTexImage2D", 8>(),
      integers<"CopyTexSubImage2D", 8>(),
      integers<"CopyTexSubImage3D", 9>(),
      sized<"TexImage2DRobustANGLE", I, I, I, I, I, I, I, I>("texImage2D"),
      sized<"TexImage3DRobustANGLE", I, I, I, I, I, I, I, I, I>("texImage3D"),
      sized<"TexSubImage2DRobustANGLE", I, I, I, I, I, I, I, I>("texSubImage2D"),
      sized<"TexSubImage3DRobustANGLE", I, I, I, I, I, I, I, I, I, I>("texSubImage3D"),
      sized<"CompressedTexImage2D", I, I, I, I, I, I>(),
      sized<"CompressedTexImage3D", I, I, I, I, I, I, I>(),
      sized<"CompressedTexSubImage2D", I, I, I, I, I, I, I>(),
      sized<"CompressedTexSubImage3D", I, I, I, I, I, I, I, I, I>(),
      unpacking<"TexImage2D", I, I, I, I, I, I, I, I>("texImage2DFromBuffer"),
      unpacking<"TexImage3D", I, I, I, I, I, I, I, I, I>("texImage3DFromBuffer"),
      unpacking<"TexSubImage2D", I, I, I, I, I, I, I, I>("texSubImage2DFromBuffer"),
      unpacking<"TexSubImage3D", I, I, I, I, I, I, I, I, I, I>("texSubImage3DFromBuffer"),
      unpacking<"CompressedTexImage2D", I, I, I, I, I, I, I>("compressedTexImage2DFromBuffer"),
      unpacking<"CompressedTexImage3D", I, I, I, I, I, I, I, I>("compressedTexImage3DFromBuffer"),
      unpacking<"CompressedTexSubImage2D", I, I, I, I, I, I, I, I>("compressedTexSubImage2DFromBuffer"),
      unpacking<"CompressedTexSubImage3D", I, I, I, I, I, I, I, I, I, I>("compressedTexSubImage3DFromBuffer"),

      generating<"GenSamplers">(),
      deleting<"DeleteSamplers">(),
      integers<"BindSampler", 2>(),
      plain<"SamplerParameterf", I, I, F>(),
      integers<"SamplerParameteri", 3>(),
      getter<"GetSamplerParameterfvRobustANGLE", F, I, I>("getSamplerParameter"),
  };
}

std::vector<Command> framebufferCommands() {
  return {
      generating<"GenFramebuffers">(),
      deleting<"DeleteFramebuffers">(),
      command("bindFramebuffer",
              [](Context& context, Enum target, Uint name) {
                gl<"BindFramebuffer">(target, name != 0 ? name : context.drawingBuffer().framebuffer());
              }),
      returning<"CheckFramebufferStatus", Enum, I>(),
      integers<"FramebufferRenderbuffer", 4>(),
      integers<"FramebufferTexture2D", 5>(),
      integers<"FramebufferTextureLayer", 5>(),
      integers<"FramebufferTextureMultiviewOVR", 6>(),
      getter<"GetFramebufferAttachmentParameterivRobustANGLE", I, I, I, I>("getAttachmentParameter"),
      integers<"BlitFramebuffer", 10>(),
      integers<"ReadBuffer", 1>(),
      counted<"DrawBuffers", I, 1>(),
      counted<"DrawBuffersEXT", I, 1>(),
      counted<"InvalidateFramebuffer", I, 1, I>(),
      command("invalidateSubFramebuffer",
              [](Enum target, I x, I y, I width, I height, List<Int> list) {
                gl<"InvalidateSubFramebuffer">(target, countOf(list), list.data(), x, y, width, height);
              }),
      command("readPixels",
              [](I x, I y, I width, I height, Enum format, Enum type, Output output) {
                gl<"ReadPixelsRobustANGLE">(x, y, width, height, format, type, output.size, nullptr, nullptr, nullptr,
                                            output.data);
              }),
      command("readPixelsToBuffer",
              [](Context& context, I x, I y, I width, I height, Enum format, Enum type, Offset offset) {
                if (!hasPixelBuffer(context, kPixelPackBufferBinding)) return;
                gl<"ReadPixels">(x, y, width, height, format, type, offset);
              }),

      generating<"GenRenderbuffers">(),
      deleting<"DeleteRenderbuffers">(),
      integers<"BindRenderbuffer", 2>(),
      integers<"RenderbufferStorage", 4>(),
      integers<"RenderbufferStorageMultisample", 5>(),
      getter<"GetRenderbufferParameterivRobustANGLE", I, I, I>("getRenderbufferParameter"),
      getter<"GetInternalformativRobustANGLE", I, I, I, I>("getInternalformatParameter"),
  };
}

std::vector<Command> drawingBufferCommands() {
  return {
      command("allocateDrawingBuffer",
              [](Context& context, I width, I height, Enum format, I depth, I stencil, I samples) {
                const DrawingBuffer::Layout layout{width, height, format, depth != 0, stencil != 0, samples};
                bool isComplete = false;
                return context.privately([&] { isComplete = context.drawingBuffer().allocate(layout); }) && isComplete;
              }),
      command("clearDrawingBuffer",
              [](Context& context, Enum coming) { context.privately([&] { context.drawingBuffer().clear(coming); }); }),
      command("resolveDrawingBuffer",
              [](Context& context) { context.privately([&] { context.drawingBuffer().resolve(); }); }),
      command("readDrawingBuffer",
              [](Context& context, I topRowFirst, Output output) {
                const std::span pixels(output.data, output.size);
                context.privately([&] { context.drawingBuffer().read(pixels, topRowFirst != 0); });
              }),
      command("readFromResolved", [](Context& context, I is) { context.drawingBuffer().bindForReading(is != 0); }),
      command("drawToBack", [](Context& context, I does) { context.drawingBuffer().setDrawsColor(does != 0); }),
      command("readFromBack", [](Context& context, I does) { context.drawingBuffer().setReadsColor(does != 0); }),
  };
}

/// Each name in `names` ends with a zero.
std::vector<const char*> splitNames(Text names) {
  std::vector<const char*> starts;
  for (size_t at = 0; at < names.size(); at += std::strlen(&names[at]) + 1) starts.push_back(&names[at]);
  return starts;
}

std::vector<Command> programCommands() {
  constexpr Enum kLogLength = 0x8B84;
  constexpr Enum kTranslationLength = 0x93A0;
  return {
      returning<"CreateShader", Uint, I>(),
      integers<"DeleteShader", 1>(),
      command("shaderSource",
              [](Uint shader, Text source) {
                const char* start = source.data();
                const auto length = static_cast<Int>(source.size());
                gl<"ShaderSource">(shader, 1, &start, &length);
              }),
      integers<"CompileShader", 1>(),
      getter<"GetShaderivRobustANGLE", I, I, I>("getShaderParameter"),
      text<"GetShaderInfoLog", "GetShaderiv", kLogLength>(),
      text<"GetTranslatedShaderSourceANGLE", "GetShaderiv", kTranslationLength>(),
      command("getShaderPrecisionFormat",
              [](Enum shaderType, Enum precisionType) {
                std::array<Int, 3> values{};
                gl<"GetShaderPrecisionFormat">(shaderType, precisionType, values.data(), &values[2]);
                return Numbers(values.begin(), values.end());
              }),

      returning<"CreateProgram", Uint>(),
      integers<"DeleteProgram", 1>(),
      integers<"AttachShader", 2>(),
      integers<"DetachShader", 2>(),
      integers<"LinkProgram", 1>(),
      integers<"UseProgram", 1>(),
      integers<"ValidateProgram", 1>(),
      integers<"UniformBlockBinding", 3>(),
      command("bindAttribLocation",
              [](Uint program, Uint index, Text name) { gl<"BindAttribLocation">(program, index, name.c_str()); }),
      command("transformFeedbackVaryings",
              [](Uint program, Enum mode, Text names) {
                const std::vector<const char*> starts = splitNames(names);
                gl<"TransformFeedbackVaryings">(program, static_cast<Int>(starts.size()), starts.data(), mode);
              }),
      getter<"GetProgramivRobustANGLE", I, I, I>("getProgramParameter"),
      text<"GetProgramInfoLog", "GetProgramiv", kLogLength>(),
      variable<"GetActiveAttrib">(),
      variable<"GetActiveUniform">(),
      variable<"GetTransformFeedbackVarying">(),
      lookup<"GetAttribLocation", Int>(),
      lookup<"GetFragDataLocation", Int>(),
      lookup<"GetUniformLocation", Int>(),
      lookup<"GetUniformBlockIndex", Uint>(),
      command("getUniformIndices",
              [](Uint program, Text names) {
                const std::vector<const char*> starts = splitNames(names);
                std::vector<Uint> indices(starts.size(), ~Uint{0});
                gl<"GetUniformIndices">(program, static_cast<Int>(starts.size()), starts.data(), indices.data());
                return Numbers(indices.begin(), indices.end());
              }),
      command("getActiveUniforms",
              [](Uint program, Enum name, List<Int> indices) {
                std::vector<Int> values(indices.size());
                gl<"GetActiveUniformsiv">(program, countOf(indices), indices.data(), name, values.data());
                return Numbers(values.begin(), values.end());
              }),
      getter<"GetActiveUniformBlockivRobustANGLE", I, I, I, I>("getActiveUniformBlockParameter"),
      command("getActiveUniformBlockName",
              [](Uint program, Uint index) {
                std::vector<char> name(kLongestName);
                gl<"GetActiveUniformBlockName">(program, index, kLongestName, nullptr, name.data());
                return std::string(name.data());
              }),
  };
}

std::vector<Command> uniformCommands() {
  return {
      getter<"GetUniformfvRobustANGLE", F, I, I>("getUniformFloats"),
      getter<"GetUniformivRobustANGLE", I, I, I>("getUniformIntegers"),
      getter<"GetUniformuivRobustANGLE", Uint, I, I>("getUniformUnsigned"),
      plain<"Uniform1f", I, F>(),
      plain<"Uniform2f", I, F, F>(),
      plain<"Uniform3f", I, F, F, F>(),
      plain<"Uniform4f", I, F, F, F, F>(),
      integers<"Uniform1i", 2>(),
      integers<"Uniform2i", 3>(),
      integers<"Uniform3i", 4>(),
      integers<"Uniform4i", 5>(),
      integers<"Uniform1ui", 2>(),
      integers<"Uniform2ui", 3>(),
      integers<"Uniform3ui", 4>(),
      integers<"Uniform4ui", 5>(),
      counted<"Uniform1fv", F, 1, I>(),
      counted<"Uniform2fv", F, 2, I>(),
      counted<"Uniform3fv", F, 3, I>(),
      counted<"Uniform4fv", F, 4, I>(),
      counted<"Uniform1iv", I, 1, I>(),
      counted<"Uniform2iv", I, 2, I>(),
      counted<"Uniform3iv", I, 3, I>(),
      counted<"Uniform4iv", I, 4, I>(),
      counted<"Uniform1uiv", I, 1, I>(),
      counted<"Uniform2uiv", I, 2, I>(),
      counted<"Uniform3uiv", I, 3, I>(),
      counted<"Uniform4uiv", I, 4, I>(),
      matrices<"UniformMatrix2fv", 4>(),
      matrices<"UniformMatrix3fv", 9>(),
      matrices<"UniformMatrix4fv", 16>(),
      matrices<"UniformMatrix2x3fv", 6>(),
      matrices<"UniformMatrix3x2fv", 6>(),
      matrices<"UniformMatrix2x4fv", 8>(),
      matrices<"UniformMatrix4x2fv", 8>(),
      matrices<"UniformMatrix3x4fv", 12>(),
      matrices<"UniformMatrix4x3fv", 12>(),
  };
}

std::vector<Command> allCommands() {
  std::vector<Command> all;
  for (const auto group : {stateCommands, bufferCommands, drawCommands, textureCommands, framebufferCommands,
                           drawingBufferCommands, programCommands, uniformCommands}) {
    for (Command& one : group()) all.push_back(std::move(one));
  }
  return all;
}

}  // namespace

const std::vector<Command>& commands() {
  static const std::vector<Command> all = allCommands();
  return all;
}

}  // namespace gp::webgl
