#include "common.glsl"

// Blends the eight probes around a point, after Majercik et al., "Dynamic Diffuse Global Illumination with Ray-Traced
// Irradiance Fields", at two texture reads a probe. The layouts are those of native/probes/.

uniform usamplerBuffer probeTable;
uniform sampler2D probeNearness;
uniform vec3 probeOrigin;
uniform vec3 probeExtent;
uniform ivec3 probePoints;
uniform float probeYPower;
uniform int probeFirstCell;
uniform int probeColumnBits;
uniform float probeNormalBias;

const float kNearnessSide = 16.0;

vec3 raisedInY(vec3 share, float power) {
#ifdef PROBE_Y_POWER
  share.y = pow(max(share.y, 1e-20), power);
#endif
  return share;
}

vec3 latticeToWorld(vec3 point) {
  return probeOrigin + probeExtent * raisedInY((point + 0.5) / vec3(probePoints), probeYPower);
}

vec3 worldToLattice(vec3 position) {
  return raisedInY((position - probeOrigin) / probeExtent, 1.0 / probeYPower) * vec3(probePoints) - 0.5;
}

int indexIn(ivec3 extent, ivec3 point) { return (point.z * extent.y + point.y) * extent.x + point.x; }

// Above 1, the point that lies `way` from a probe is beyond the surface that the probe sees that way.
float probeDepth(int probe, vec3 way) {
  float reach = max(abs(way.x) + abs(way.y) + abs(way.z), 1e-9);
  vec2 place = way.xy / reach;
  place -= (step(0.0, place) * 2.0 - 1.0) * min(way.z / reach, 0.0);
  vec2 tile = vec2(probe & ((1 << probeColumnBits) - 1), probe >> probeColumnBits);
  vec2 uv = (tile + 0.5 + place * (0.5 - 0.5 / kNearnessSide)) / float(1 << probeColumnBits);
  return reach * textureLod(probeNearness, uv, 0.0).r;
}

// A column for each of red, green and blue: a matte white surface shows `vec4(normal, 1.0) * light`.
mat3x4 unpackProbeLight(uint color, mat3x4 bytes) {
  vec3 mean = vec3(uvec3(color, color >> 9, color >> 18) & 511u) * uintBitsToFloat(((color >> 27) + 103u) << 23);
  return mat3x4(vec4(2.0 * bytes[0].xyz, 1.0) * mean.r, vec4(2.0 * bytes[1].xyz, 1.0) * mean.g,
                vec4(2.0 * bytes[2].xyz, 1.0) * mean.b);
}

// The light at a point of a surface, as unpackProbeLight gives it. In open space both directions are zero.
mat3x4 gatherProbes(vec3 surfacePosition, vec3 normal, vec3 view) {
  vec3 position = surfacePosition + normal * probeNormalBias;
  // The way to the eye is free, and in a corner it leads away from the other wall too.
  vec3 tested = position + view * probeNormalBias;
  vec3 point = clamp(worldToLattice(position), vec3(0.0), vec3(probePoints - 1));
  ivec3 cells = max(probePoints - 1, 1);
  ivec3 low = clamp(ivec3(point), ivec3(0), cells - 1);
  int level = 0;
#ifdef PROBE_LEVELS
  int cell = indexIn(cells, low);
  int leaf = int(texelFetch(probeTable, probeFirstCell + (cell >> 2))[cell & 3]);
  uvec4 corners[2] = uvec4[](texelFetch(probeTable, leaf), texelFetch(probeTable, leaf + 1));
  level = int(corners[0].x >> 24);
  low = (low >> level) << level;
#endif
  ivec3 span = min(low + (1 << level), probePoints - 1) - low;
  // Never quite 0 or 1, so that the far probes can stand in for hidden near ones.
  vec3 along = clamp((point - vec3(low)) / vec3(max(span, 1)), 0.002, 0.998);

  mat3x4 light = mat3x4(0.0);
  float total = 0.0;
  // For a crevice that no probe sees. It leans to the darkest, since a leak shows more than a shadow does.
  mat3x4 dim = mat3x4(0.0);
  float dimTotal = 0.0;
  for (int i = 0; i < 8; i++) {
    ivec3 side = ivec3(i, i >> 1, i >> 2) & 1;
    ivec3 corner = low + side * span;
#ifdef PROBE_LEVELS
    int probe = int(corners[i >> 2][i & 3] & 0xFFFFFFu);
#else
    int probe = indexIn(probePoints, corner);
#endif
    uvec4 record = texelFetch(probeTable, probe);
    mat3x4 bytes = mat3x4(unpackSnorm4x8(record.y), unpackSnorm4x8(record.z), unpackSnorm4x8(record.w));
    vec3 place = latticeToWorld(vec3(corner) + 0.5 * vec3(bytes[0].w, bytes[1].w, bytes[2].w));
    vec3 shares = mix(1.0 - along, along, vec3(side));
    float facing = dot(unit(place - surfacePosition), normal);
    float share = shares.x * shares.y * shares.z;
    float depth = probeDepth(probe, tested - place);
    float weight = share * (square(0.5 + 0.5 * facing) + 0.1) * exp2(-40.0 * (clamp(depth, 0.7, 2.0) - 0.7));
    mat3x4 own = unpackProbeLight(record.x, bytes);
    light += own * weight;
    total += weight;
    // Only a buried probe gives so great a depth.
    float dimWeight = share * (depth > 500.0 ? 1e-12 : 1.0) / (own[0].w + own[1].w + own[2].w + 1e-7);
    dim += own * dimWeight;
    dimTotal += dimWeight;
  }
  const float kUnseen = 1e-4;
  return (light + dim * (kUnseen / dimTotal)) / (total + kUnseen);
}
