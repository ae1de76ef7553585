#define VARYING out
#include "common.glsl"
#include "mesh/deform.glsl"
#include "mesh/varyings.glsl"
#include "mesh/vertex_hook.glsl"

#ifdef PROBES_PER_PRIMITIVE
#include "probes/gather.glsl"
uniform vec3 boundsCenter;
flat out mat3x4 vProbeLight;
#endif

uniform mat4 viewProjection;
// A pass of depth alone must give the very depths that shading then meets.
invariant gl_Position;

void main() {
  vec2 uv = aUv0;
  vec4 color = aColor;
#ifdef VERTEX_HOOK
  Vertex vertex = hookedVertex(uv, color);
#else
  Vertex vertex = worldVertex();
#endif
  gl_Position = viewProjection * vec4(vertex.position, 1.0);
  vPosition = vertex.position;
  vNormal = unit(vertex.normal);
  vTangent = vec4(unit(vertex.tangent.xyz), vertex.tangent.w);
  vUv0 = uv;
  vUv1 = aUv1;
  vColor = color;
  vBaseColor = iBaseColor;
  vSurface = iSurface.xyz;
  vEmissive = iEmissive.rgb;
  vScale = pow(abs(determinant(mat3(iMatrix))), 1.0 / 3.0);
#ifdef SURFACE_HOOK
  vShaderData = shaderData();
#endif
#ifdef SIDES_IN_TURN
  vSkippedSide = gl_InstanceID % 2 == 0 ? sidesInTurn : -sidesInTurn;
#endif
#ifdef PROBES_PER_PRIMITIVE
  vProbeLight = gatherProbes(vec4(boundsCenter, 1.0) * iMatrix, vec3(0.0), vec3(0.0));
#endif
}
