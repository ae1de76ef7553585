// Copies a texture to a small canvas as linear light. The mipmaps do the averaging.

in vec2 vClip;
uniform sampler2D source;
out vec4 color;

void main() { color = texture(source, vClip * 0.5 + 0.5); }
