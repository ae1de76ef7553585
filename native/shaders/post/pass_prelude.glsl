// What comes before the source of every ShaderPass.
uniform sampler2D inputTexture;
uniform vec2 resolution;
in vec2 uv;
out vec4 outColor;
#line 1
