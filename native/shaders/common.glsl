const float kPi = 3.14159265359;

float saturate(float x) { return clamp(x, 0.0, 1.0); }
float square(float x) { return x * x; }
float pow5(float x) { return square(square(x)) * x; }
float maxOf(vec3 v) { return max(v.x, max(v.y, v.z)); }

// Zero stays zero, where `normalize` gives NaN.
vec3 unit(vec3 v) { return v * inversesqrt(max(dot(v, v), 1e-36)); }
