// Each stage defines VARYING as `in` or `out`. The linker drops those that a pass does not read.
VARYING vec3 vPosition;
VARYING vec3 vNormal;
VARYING vec4 vTangent;
VARYING vec2 vUv0;
VARYING vec2 vUv1;
VARYING vec4 vColor;
flat VARYING vec4 vBaseColor;
// Metalness, roughness, and whether it receives shadows.
flat VARYING vec3 vSurface;
flat VARYING vec3 vEmissive;
// How much the mesh is enlarged, on average.
flat VARYING float vScale;
#ifdef SURFACE_HOOK
flat VARYING vec4 vShaderData;
#endif
#ifdef SIDES_IN_TURN
// The faces to leave out: 1 for the front ones, -1 for the back ones, or 0.
flat VARYING float vSkippedSide;
#endif
