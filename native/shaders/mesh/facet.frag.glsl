flat in vec3 vLight;
out vec4 color;

void main() { color = vec4(vLight, 1.0); }
