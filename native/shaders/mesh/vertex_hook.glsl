#include "common.glsl"
#include "mesh/deform.glsl"
#include "mesh/varyings.glsl"

// A script's names start with `user_`: see src/script/api/shader-materials/user-names.ts. To it, v points up.

// 1 while each instance comes twice: see DrawList::drawBatch.
uniform float sidesInTurn;

#ifdef HOOKS
// HookInstances in render/hook_instances.h.
uniform samplerBuffer hookInstances;
uniform int firstHookInstance;
// A uniform, so that the driver tells whether a program reads that texel.
uniform int shaderDataTexel;

vec4 hookTexel(int texel) {
  return texelFetch(hookInstances, 7 * (firstHookInstance + (gl_InstanceID >> int(sidesInTurn))) + texel);
}

vec4 shaderData() { return hookTexel(shaderDataTexel); }
#endif

#ifdef VERTEX_HOOK
struct user_Vertex {
  vec3 user_position;
  vec3 user_normal;
  vec2 user_uv;
  vec3 user_color;
  float user_opacity;
  vec3 user_worldPosition;
  vec4 user_custom;
};

void user_vertex(inout user_Vertex v);

uniform vec3 worldOrigin;

// As worldVertex, by way of the object's space and the hook.
Vertex hookedVertex(inout vec2 uv, inout vec4 color) {
  mat3x4 shape = mat3x4(hookTexel(0), hookTexel(1), hookTexel(2));
  mat3x4 object = mat3x4(hookTexel(3), hookTexel(4), hookTexel(5));
  float side;
  Vertex vertex = posedVertex(side);
  float shapeSide = determinant(mat3(shape)) < 0.0 ? -1.0 : 1.0;
  vertex = transformed(vertex, shape, shapeSide);
#ifndef HAS_COLOR
  color = vec4(1.0);
#endif
  user_Vertex v = user_Vertex(vertex.position, unit(vertex.normal), vec2(uv.x, 1.0 - uv.y), color.rgb, color.a,
                              vec4(vertex.position, 1.0) * object + worldOrigin, shaderData());
  user_vertex(v);
  uv = vec2(v.user_uv.x, 1.0 - v.user_uv.y);
  color = vec4(v.user_color, v.user_opacity);
  return transformed(Vertex(v.user_position, v.user_normal, vertex.tangent), object, handedness * side * shapeSide);
}
#endif
