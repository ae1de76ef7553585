// A position, or with w = 0 the direction towards an orthographic camera.
uniform vec4 eye;
