#include "mesh/attributes.glsl"

struct Vertex {
  vec3 position;
  vec3 normal;
  vec4 tangent;
};

// The poses of all instances (Deformation in scene/item.h), and what of the geometry does not fit in attributes.
uniform samplerBuffer deformations;
uniform samplerBuffer vertexExtras;
uniform int vertexCount;
uniform int morphTargetCount;

// -1 where the batch is mirrored, by its joints and its matrices together. A flattened matrix cannot tell.
uniform float handedness;

// For normals: the inverse transpose times the determinant, which exists even where a scale is zero.
mat3 cofactorsOf(mat3x4 rows) {
  mat3 linear = mat3(rows);
  return mat3(cross(linear[1], linear[2]), cross(linear[2], linear[0]), cross(linear[0], linear[1]));
}

Vertex transformed(Vertex vertex, mat3x4 rows, float side) {
  return Vertex(vec4(vertex.position, 1.0) * rows, vertex.normal * cofactorsOf(rows) * side,
                vec4(vertex.tangent.xyz * mat3(rows), vertex.tangent.w * side));
}

#ifdef MORPH_TEXELS
void morph(inout Vertex vertex) {
  int start = int(iEmissive.w);
  int count = int(texelFetch(deformations, start).x);
  for (int i = 1; i <= count; i++) {
    vec2 targetAndWeight = texelFetch(deformations, start + i).xy;
    int at = (int(targetAndWeight.x) * vertexCount + gl_VertexID) * MORPH_TEXELS;
    vertex.position += targetAndWeight.y * texelFetch(vertexExtras, at).xyz;
    if (MORPH_TEXELS > 1) vertex.normal += targetAndWeight.y * texelFetch(vertexExtras, at + 1).xyz;
    if (MORPH_TEXELS > 2) vertex.tangent.xyz += targetAndWeight.y * texelFetch(vertexExtras, at + 2).xyz;
  }
}
#else
#define MORPH_TEXELS 0
void morph(inout Vertex vertex) {}
#endif

#ifdef INFLUENCES
mat3x4 weighted(float joint, float weight) {
  int at = int(iSurface.w + 3.0 * joint);
  return weight * mat3x4(texelFetch(deformations, at), texelFetch(deformations, at + 1),
                         texelFetch(deformations, at + 2));
}

mat3x4 skinMatrix() {
  mat3x4 sum = weighted(aJoints.x, aWeights.x);
  for (int i = 1; i < min(INFLUENCES, 4); i++) sum += weighted(aJoints[i], aWeights[i]);
  const int extraTexels = (INFLUENCES - 3) / 2;
  for (int i = 0; i < extraTexels; i++) {
    vec4 two = texelFetch(vertexExtras, morphTargetCount * vertexCount * MORPH_TEXELS + gl_VertexID * extraTexels + i);
    sum += weighted(two.x, two.y) + weighted(two.z, two.w);
  }
  return sum;
}
#endif

// Morphed and skinned. `skinSide` counts twice, so a wrong guess cancels out.
Vertex posedVertex(out float skinSide) {
  Vertex vertex = Vertex(aPosition, aNormal, aTangent);
  morph(vertex);
  skinSide = 1.0;
#ifdef INFLUENCES
  mat3x4 skin = skinMatrix();
  if (determinant(mat3(skin)) < 0.0) skinSide = -1.0;
  vertex = transformed(vertex, skin, skinSide);
#endif
  return vertex;
}

Vertex worldVertex() {
  float skinSide;
  Vertex vertex = posedVertex(skinSide);
  return transformed(vertex, iMatrix, handedness * skinSide);
}
