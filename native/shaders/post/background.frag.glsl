// A background that is shown as it is, as light for effects. With no alpha, it can be told from what comes over it.
#include "post/background_light.glsl"
#include "post/pass_prelude.glsl"

void main() { outColor = vec4(lightShownAs(clamp(texelFetch(inputTexture, ivec2(gl_FragCoord.xy), 0).rgb, 0.0, 1.0)), 0.0); }
