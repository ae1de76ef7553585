struct ShadowProjection {
  // From the world to the map's coordinates and depth, each from 0 to 1.
  mat3x4 rows;
  // A texel's width and height in the map, then its larger side in the world, then the depth bias.
  vec4 measures;
};

bool isInMap(vec3 at) { return all(lessThanEqual(abs(at - 0.5), vec3(0.5))); }

vec3 placeInMap(ShadowProjection projection, vec3 position, vec3 normal, vec3 light) {
  // The filter reaches 1.5 texels each way, and so 2.12 diagonally. Lifting the point by the height that a slope
  // gains over that distance leaves no acne.
  float cosLight = dot(normal, light);
  float lift = 2.12 * projection.measures.z * sqrt(max(1.0 - cosLight * cosLight, 0.0));
  vec3 at = vec4(position + normal * lift, 1.0) * projection.rows;
  return vec3(at.xy, at.z - projection.measures.w);
}

// How much of a light reaches a point: a tent filter three texels wide, from four bilinear comparisons.
float shadow(sampler2DShadow map, ShadowProjection projection, vec3 position, vec3 normal, vec3 light) {
  vec3 at = placeInMap(projection, position, normal, light);
  vec3 reach = vec3(0.5 * projection.measures.xy, 0.0);
  vec3 across = vec3(-reach.x, reach.yz);
  float lit = texture(map, at + reach) + texture(map, at - reach) + texture(map, at + across) + texture(map, at - across);
  return isInMap(at) ? 0.25 * lit : 1.0;
}
