layout(location = 0) in vec3 aPosition;
layout(location = 1) in vec3 aNormal;
layout(location = 2) in vec4 aTangent;
layout(location = 3) in vec2 aUv0;
layout(location = 4) in vec2 aUv1;
layout(location = 5) in vec4 aColor;
layout(location = 6) in vec4 aJoints;
layout(location = 7) in vec4 aWeights;

// Instance in scene/item.h. Affine matrices are stored as rows, so they multiply from the right.
layout(location = 8) in mat3x4 iMatrix;
layout(location = 11) in vec4 iBaseColor;
// Metalness, roughness, how it receives shadows, and the offset of its joints.
layout(location = 12) in vec4 iSurface;
// Emission, and the offset of its morph weights.
layout(location = 13) in vec4 iEmissive;
