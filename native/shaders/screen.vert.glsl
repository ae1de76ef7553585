// One triangle that covers the viewport, at the far plane.
out vec2 vClip;

void main() {
  vClip = vec2((gl_VertexID & 1) << 2, (gl_VertexID & 2) << 1) - 1.0;
  gl_Position = vec4(vClip, 1.0, 1.0);
}
