// What programs really do with a context. The fuzzer spoils a call here and there, so that its state is deep and odd.
// Each routine takes a stand-in for the context, and `{ version, array, images, random }`.

const SHADERS = {
  1: [
    `attribute vec2 place; attribute vec4 extra; uniform vec4 colors[3]; uniform mat3 turn; varying vec4 shade;
    void main() { shade = colors[2] + extra; gl_PointSize = 2.0; gl_Position = vec4(turn * vec3(place, 0), 1); }`,
    `precision mediump float; uniform sampler2D picture; varying vec4 shade;
    void main() { gl_FragColor = shade + texture2D(picture, shade.xy); }`,
  ],
  2: [
    `#version 300 es
    in vec2 place; in vec4 extra; uniform vec4 colors[3]; uniform mat3 turn; uniform Block { vec4 tint; }; out vec4 shade;
    void main() { shade = colors[gl_VertexID] + extra + tint; gl_Position = vec4(turn * vec3(place, 0), 1); }`,
    `#version 300 es
    precision mediump float; uniform sampler2D picture; in vec4 shade; out vec4 color;
    void main() { color = shade + texelFetch(picture, ivec2(shade.xy), 0); }`,
  ],
};

/** The internal format, the format, the type, the array, and its elements a pixel. WebGL 1 has the first four. */
const FORMATS = [
  ["RGBA", "RGBA", "UNSIGNED_BYTE", Uint8Array, 4],
  ["RGB", "RGB", "UNSIGNED_BYTE", Uint8Array, 3],
  ["RGB", "RGB", "UNSIGNED_SHORT_5_6_5", Uint16Array, 1],
  ["LUMINANCE_ALPHA", "LUMINANCE_ALPHA", "UNSIGNED_BYTE", Uint8Array, 2],
  ["R8", "RED", "UNSIGNED_BYTE", Uint8Array, 1],
  ["RGBA32F", "RGBA", "FLOAT", Float32Array, 4],
  ["RG16F", "RG", "HALF_FLOAT", Uint16Array, 2],
  ["RGBA32UI", "RGBA_INTEGER", "UNSIGNED_INT", Uint32Array, 4],
  ["DEPTH24_STENCIL8", "DEPTH_STENCIL", "UNSIGNED_INT_24_8", Uint32Array, 1],
];

function anyFormat(gl, { version, random, array }, depth = 1) {
  const [internal, format, type, Type, elements] = random.pick(version === 1 ? FORMATS.slice(0, 4) : FORMATS);
  const [width, height] = [1 + random.below(8), 1 + random.below(8)];
  const data = array(Type, width * height * depth * elements);
  return { internal: gl[internal], format: gl[format], type: gl[type], width, height, data };
}

function fillBuffer(gl, target, data) {
  const buffer = gl.createBuffer();
  gl.bindBuffer(target, buffer);
  gl.bufferData(target, data, gl.DYNAMIC_DRAW);
  return buffer;
}

function program(gl, { version, array }) {
  const made = gl.createProgram();
  [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].forEach((type, stage) => {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, SHADERS[version][stage]);
    gl.compileShader(shader);
    gl.attachShader(made, shader);
  });
  gl.bindAttribLocation(made, 0, "place");
  if (version === 2) gl.transformFeedbackVaryings(made, ["shade"], gl.INTERLEAVED_ATTRIBS);
  gl.linkProgram(made);
  gl.useProgram(made);
  const [colors, turn] = ["colors", "turn"].map((name) => gl.getUniformLocation(made, name));
  gl.uniform4fv(colors, array(Float32Array, 12));
  gl.uniformMatrix3fv(turn, false, array(Float32Array, 9));
  gl.getUniform(made, turn);
  gl.getActiveUniform(made, 0);
  if (version === 1) return;
  gl.uniform4fv(colors, array(Float32Array, 16), 4, 12);
  gl.getActiveUniforms(made, [0, 1], gl.UNIFORM_OFFSET);
  gl.getActiveUniformBlockParameter(made, 0, gl.UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES);
  gl.bindBufferRange(gl.UNIFORM_BUFFER, 0, fillBuffer(gl, gl.UNIFORM_BUFFER, 64), 0, 16);
}

function draw(gl, { version, array }) {
  fillBuffer(gl, gl.ARRAY_BUFFER, array(Float32Array, 12));
  gl.bufferSubData(gl.ARRAY_BUFFER, 8, array(Float32Array, 10));
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 8, 0);
  gl.enableVertexAttribArray(0);
  gl.vertexAttrib4fv(1, array(Float32Array, 4));
  fillBuffer(gl, gl.ELEMENT_ARRAY_BUFFER, array(Uint16Array, 6));
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.drawArrays(gl.TRIANGLES, 0, 6);
  gl.drawElements(gl.TRIANGLES, 6, gl.UNSIGNED_SHORT, 0);
  const [starts, counts] = [array(Int32Array, 2, () => 0), array(Int32Array, 2, () => 3)];
  gl.multiDrawArraysWEBGL?.(gl.TRIANGLES, starts, 0, counts, 0, 2);
  gl.multiDrawElementsWEBGL?.(gl.TRIANGLES, counts, 0, gl.UNSIGNED_SHORT, starts, 0, 2);
  if (version === 1) return gl.drawArraysInstancedANGLE?.(gl.LINES, 0, 6, 2);
  gl.drawElementsInstanced(gl.LINES, 6, gl.UNSIGNED_SHORT, 0, 2);
  gl.drawRangeElements(gl.POINTS, 0, 2, 6, gl.UNSIGNED_SHORT, 0);
}

function texture(gl, tools) {
  const { internal, format, type, width, height, data } = anyFormat(gl, tools);
  const { chance, pick } = tools.random;
  const made = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, made);
  gl.pixelStorei(gl.UNPACK_ALIGNMENT, pick([1, 1, 1, 4, 8]));
  gl.pixelStorei(pick([gl.UNPACK_FLIP_Y_WEBGL, gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL]), +chance(0.3));
  gl.texImage2D(gl.TEXTURE_2D, 0, internal, width, height, 0, format, type, data);
  gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, width, height, format, type, data);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  if (chance(0.3)) gl.texImage2D(gl.TEXTURE_2D, 0, internal, format, type, pick(tools.images));
  if (chance(0.3)) gl.generateMipmap(gl.TEXTURE_2D);
  if (chance(0.3)) gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 0, 0, width, height);
  return made;
}

function compressedTexture(gl, { array, version }) {
  const format = gl.COMPRESSED_RGB_S3TC_DXT1_EXT ?? 0;
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.compressedTexImage2D(gl.TEXTURE_2D, 0, format, 8, 8, 0, array(Uint8Array, 32));
  const range = version === 2 ? [0, 8] : [];
  gl.compressedTexSubImage2D(gl.TEXTURE_2D, 0, 4, 4, 4, 4, format, array(Uint8Array, 8), ...range);
}

function read(gl, { array, random }) {
  const [width, height] = [1 + random.below(8), 1 + random.below(8)];
  gl.pixelStorei(gl.PACK_ALIGNMENT, random.pick([1, 4, 4, 8]));
  const [x, y] = [random.below(6) - 2, random.below(6) - 2];
  gl.readPixels(x, y, width, height, gl.RGBA, gl.UNSIGNED_BYTE, array(Uint8Array, width * height * 4));
}

function framebuffer(gl, tools) {
  const made = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, made);
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture(gl, tools), 0);
  gl.bindTexture(gl.TEXTURE_2D, null);
  gl.checkFramebufferStatus(gl.FRAMEBUFFER);
  gl.getFramebufferAttachmentParameter(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME);
  read(gl, tools);
  if (tools.random.chance(0.5)) draw(gl, tools);
  if (tools.random.chance(0.7)) gl.deleteFramebuffer(made);
}

function volume(gl, tools) {
  const { internal, format, type, width, height, data } = anyFormat(gl, tools, 2);
  const target = tools.random.pick([gl.TEXTURE_3D, gl.TEXTURE_2D_ARRAY]);
  gl.bindTexture(target, gl.createTexture());
  gl.texImage3D(target, 0, internal, width, height, 2, 0, format, type, data, 0);
  gl.texSubImage3D(target, 0, 0, 0, 0, width, height, 2, format, type, data, 0);
  gl.texSubImage3D(target, 0, 0, 0, 1, 1, 1, 1, format, type, tools.random.pick(tools.images));
}

function strides(gl, tools) {
  const { pick, below } = tools.random;
  const name = pick(["ROW_LENGTH", "SKIP_PIXELS", "SKIP_ROWS", "IMAGE_HEIGHT", "SKIP_IMAGES"]);
  const keys = [gl[`UNPACK_${name}`], gl[`PACK_${name}`]].filter(Boolean);
  for (const key of keys) gl.pixelStorei(key, pick([below(10), 2 ** 30, 2 ** 31 - 1]));
  pick([texture, volume, read, framebuffer])(gl, tools);
  for (const key of keys) gl.pixelStorei(key, 0);
}

function pixelBuffers(gl, { array }) {
  const buffer = fillBuffer(gl, gl.PIXEL_PACK_BUFFER, 64);
  gl.readPixels(0, 0, 4, 4, gl.RGBA, gl.UNSIGNED_BYTE, 0);
  gl.bufferSubData(gl.PIXEL_PACK_BUFFER, 4, array(Uint16Array, 8), 2, 6);
  gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, array(Uint32Array, 17), 1, 16);
  gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, buffer);
  gl.copyBufferSubData(gl.PIXEL_PACK_BUFFER, gl.PIXEL_UNPACK_BUFFER, 0, 32, 32);
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 4, 4, 0, gl.RGBA, gl.UNSIGNED_BYTE, 0);
  for (const target of [gl.PIXEL_PACK_BUFFER, gl.PIXEL_UNPACK_BUFFER]) gl.bindBuffer(target, null);
}

function feedback(gl, { array }) {
  const query = gl.createQuery();
  gl.bindTransformFeedback(gl.TRANSFORM_FEEDBACK, gl.createTransformFeedback());
  gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, fillBuffer(gl, gl.TRANSFORM_FEEDBACK_BUFFER, 48));
  gl.beginQuery(gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, query);
  gl.beginTransformFeedback(gl.POINTS);
  gl.drawArrays(gl.POINTS, 0, 3);
  gl.endTransformFeedback();
  gl.endQuery(gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
  gl.getQueryParameter(query, gl.QUERY_RESULT);
  gl.clientWaitSync(gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0), 0, 0);
  gl.getBufferSubData(gl.TRANSFORM_FEEDBACK_BUFFER, 0, array(Float32Array, 12));
}

function multisample(gl, { array }) {
  const renderbuffer = gl.createRenderbuffer();
  gl.bindRenderbuffer(gl.RENDERBUFFER, renderbuffer);
  gl.getInternalformatParameter(gl.RENDERBUFFER, gl.RGBA8, gl.SAMPLES);
  gl.renderbufferStorageMultisample(gl.RENDERBUFFER, 4, gl.RGBA8, 8, 8);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, renderbuffer);
  gl.drawBuffers([gl.COLOR_ATTACHMENT0]);
  gl.clearBufferfv(gl.COLOR, 0, array(Float32Array, 5), 1);
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
  gl.blitFramebuffer(0, 0, 8, 8, 0, 0, 8, 8, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  gl.invalidateFramebuffer(gl.READ_FRAMEBUFFER, [gl.COLOR_ATTACHMENT0]);
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
}

const COMMON = [program, draw, draw, draw, texture, compressedTexture, read, framebuffer];
export const ROUTINES = { 1: COMMON, 2: [...COMMON, volume, strides, strides, pixelBuffers, feedback, multisample] };
export const FIRST_ROUTINE = program;
