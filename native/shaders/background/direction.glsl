in vec2 vClip;
uniform mat3 clipToDirection;

// Where this pixel looks, in the world.
vec3 viewDirection() { return normalize(clipToDirection * vec3(vClip, 1.0)); }
