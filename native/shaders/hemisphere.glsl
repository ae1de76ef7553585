uniform vec3 skyColor;
uniform vec3 groundColor;

vec3 hemisphere(vec3 direction) { return mix(groundColor, skyColor, direction.y * 0.5 + 0.5); }
