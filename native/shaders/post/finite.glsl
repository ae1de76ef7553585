// NaN and less than nothing become 0, and infinity nearly the most that a half float holds.
vec4 finiteLight(vec4 color) { return clamp(mix(color, vec4(0.0), isnan(color)), vec4(0.0), vec4(vec3(65000.0), 1.0)); }
