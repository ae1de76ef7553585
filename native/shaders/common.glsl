const float kPi = 3.14159265359;
const float kGoldenAngle = 2.39996323;

float saturate(float x) { return clamp(x, 0.0, 1.0); }
float square(float x) { return x * x; }
float pow5(float x) { return square(square(x)) * x; }
float maxOf(vec3 v) { return max(v.x, max(v.y, v.z)); }

// Zero stays zero, where `normalize` gives NaN.
vec3 unit(vec3 v) { return v * inversesqrt(max(dot(v, v), 1e-36)); }

// From 0 to 1, and very different in neighbouring pixels: Jimenez's interleaved gradient noise.
float pixelNoise(vec2 pixel) { return fract(52.9829189 * fract(dot(pixel, vec2(0.06711056, 0.00583715)))); }

// A point of a spiral that covers the unit disc evenly, with `share` of the area inside it.
vec2 onDisc(float share, int index, float turn) {
  float angle = kGoldenAngle * float(index) + turn;
  return vec2(cos(angle), sin(angle)) * sqrt(share);
}
