// Paints the parts with WebGL 2. Translucent sheets may cross, so they are peeled off one layer
// of depth at a time, from the front.

const LAYERS = 10;

const PLACE = `#version 300 es
uniform mat3 turn;
uniform vec2 shift, pixels;
uniform float scale, bias;
// Pixels from the middle, and the depth from -1 to 1.
vec3 place(vec3 point) {
  vec3 turned = turn * point;
  return vec3(scale * turned.xy + shift, -(turned.z + bias) / 4.0);
}`;

const PEEL = `#version 300 es
precision highp float;
uniform highp sampler2D peeled;
uniform bool isFirst;
uniform vec4 colour;
out vec4 result;
bool isPeeled(float depth) {
  return !isFirst && depth <= texelFetch(peeled, ivec2(gl_FragCoord.xy), 0).r + 1e-6;
}`;

const SURFACE_SHADERS = [`${PLACE}
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
out vec3 turnedNormal;
void main() {
  vec3 placed = place(position);
  turnedNormal = turn * normal;
  gl_Position = vec4(2.0 * placed.xy / pixels, placed.z, 1.0);
}`, `${PEEL}
uniform float scale, sink;
in vec3 turnedNormal;
void main() {
  // The surface is painted a little deeper, so that what lies on it is seen.
  float stretch = 1.0 / max(abs(turnedNormal.z), 0.08);
  float depth = gl_FragCoord.z + (sink * stretch + 1.5 / scale * max(stretch - 2.0, 0.0)) / 8.0;
  if (isPeeled(depth)) discard;
  gl_FragDepth = depth;
  vec3 n = (gl_FrontFacing ? 1.0 : -1.0) * turnedNormal / max(length(turnedNormal), 1e-6);
  float diffuse = max(dot(n, vec3(-0.36, 0.54, 0.76)), 0.0);
  float gloss = 0.2 * pow(max(dot(n, vec3(-0.19, 0.29, 0.938)), 1e-3), 24.0);
  float facing = max(abs(n.z), 0.1);
  float opacity = 1.0 - pow(max(1.0 - colour.a, 1e-6), inversesqrt(facing));
  vec3 lit = colour.rgb * (0.36 + 0.5 * diffuse + 0.2 * facing) + gloss;
  result = opacity * vec4(min(lit, 1.0), 1.0);
}`];

// A stroke is a rectangle about its segment, of which the corners are cut round.
const STROKE_SHADERS = [`${PLACE}
layout(location = 0) in vec3 start;
layout(location = 1) in vec4 endAndRadius;
out vec2 offset;
flat out vec2 size;
void main() {
  vec3 a = place(start), b = place(endAndRadius.xyz);
  float span = distance(a.xy, b.xy), radius = endAndRadius.w;
  vec2 along = span > 1e-4 ? (b.xy - a.xy) / span : vec2(1.0, 0.0);
  offset = vec2(gl_VertexID < 2 ? -radius : span + radius, gl_VertexID % 2 == 0 ? -radius : radius);
  size = vec2(span, radius);
  vec2 corner = a.xy + offset.x * along + offset.y * vec2(-along.y, along.x);
  float depth = (gl_VertexID < 2 ? a.z : b.z) - ((2.0 * radius + 1.0) / scale + 1e-3) / 4.0;
  gl_Position = vec4(2.0 * corner / pixels, depth, 1.0);
}`, `${PEEL}
in vec2 offset;
flat in vec2 size;
void main() {
  if (isPeeled(gl_FragCoord.z) || distance(offset, vec2(clamp(offset.x, 0.0, size.x), 0.0)) > size.y) discard;
  result = colour;
}`];

const COPY_SHADERS = [`#version 300 es
void main() {
  gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0);
}`, `#version 300 es
precision highp float;
uniform sampler2D layer;
out vec4 result;
void main() {
  result = texelFetch(layer, ivec2(gl_FragCoord.xy), 0);
}`];

class Painter {
  // Null if the browser has no WebGL 2.
  static create(parts) {
    const gl = document.createElement("canvas").getContext("webgl2", { antialias: false, depth: false });
    return gl && new Painter(gl, parts);
  }

  constructor(gl, parts) {
    this.gl = gl;
    [this.surface, this.stroke, this.copy] =
      [SURFACE_SHADERS, STROKE_SHADERS, COPY_SHADERS].map((sources) => this.link(sources));
    this.parts = parts.map((part) => this.upload(part));
    this.layer = gl.createTexture();
    this.depths = [gl.createTexture(), gl.createTexture()];
    this.target = gl.createFramebuffer();
  }

  link(sources) {
    const gl = this.gl, program = gl.createProgram();
    [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].forEach((kind, index) => {
      const shader = gl.createShader(kind);
      gl.shaderSource(shader, sources[index]);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    });
    gl.linkProgram(program);
    const names = ["turn", "shift", "pixels", "scale", "bias", "sink", "isFirst", "colour"];
    const places = names.map((name) => [name, gl.getUniformLocation(program, name)]);
    return { program, ...Object.fromEntries(places) };
  }

  upload(part) {
    const gl = this.gl;
    const load = (kind, text) => {
      const binary = atob(text), bytes = new Uint8Array(binary.length);
      for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
      gl.bindBuffer(kind, gl.createBuffer());
      gl.bufferData(kind, bytes, gl.STATIC_DRAW);
      return bytes.length;
    };
    const attribute = (location, divisor, ...layout) => {
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, ...layout);
      gl.vertexAttribDivisor(location, divisor);
    };
    const [surface, lines] = [gl.createVertexArray(), gl.createVertexArray()];
    gl.bindVertexArray(surface);
    load(gl.ARRAY_BUFFER, part.positions);
    attribute(0, 0, 3, gl.FLOAT, false, 12, 0);
    load(gl.ARRAY_BUFFER, part.normals);
    attribute(1, 0, 3, gl.BYTE, true, 4, 0);
    const indexCount = load(gl.ELEMENT_ARRAY_BUFFER, part.indices) / part.indexBytes;
    gl.bindVertexArray(lines);
    const strokeCount = load(gl.ARRAY_BUFFER, part.strokes) / 28;
    attribute(0, 1, 3, gl.FLOAT, false, 28, 0);
    attribute(1, 1, 4, gl.FLOAT, false, 28, 12);
    return { ...part, surface, lines, indexCount, strokeCount };
  }

  resize(width, height) {
    const gl = this.gl;
    if (this.size === `${width} ${height}`) return;
    this.size = `${width} ${height}`;
    Object.assign(gl.canvas, { width, height });
    gl.viewport(0, 0, width, height);
    const depth = [gl.DEPTH_COMPONENT32F, gl.DEPTH_COMPONENT, gl.FLOAT];
    for (const texture of [this.layer, ...this.depths]) {
      const [inner, format, type] = texture === this.layer ? [gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE] : depth;
      gl.bindTexture(gl.TEXTURE_2D, texture);
      gl.texImage2D(gl.TEXTURE_2D, 0, inner, width, height, 0, format, type, null);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    }
  }

  // A canvas of this size with the parts that are switched on.
  paint(camera, isOn, width, height) {
    const gl = this.gl, parts = this.parts.filter((part) => isOn[part.entry]);
    const layers = parts.some((part) => part.opacity < 1 && part.indexCount) ? LAYERS : 1;
    this.resize(width, height);
    gl.blendFunc(gl.ONE_MINUS_DST_ALPHA, gl.ONE);
    for (let layer = 0; layer < layers; layer++) {
      gl.bindFramebuffer(gl.FRAMEBUFFER, this.target);
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, this.layer, 0);
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, this.depths[layer % 2], 0);
      gl.bindTexture(gl.TEXTURE_2D, this.depths[1 - layer % 2]);
      gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
      gl.enable(gl.DEPTH_TEST);
      gl.disable(gl.BLEND);
      this.drawLayer(parts, camera, layer === 0);

      gl.bindFramebuffer(gl.FRAMEBUFFER, null);
      gl.bindTexture(gl.TEXTURE_2D, this.layer);
      gl.bindVertexArray(null);
      gl.disable(gl.DEPTH_TEST);
      if (layer > 0) gl.enable(gl.BLEND);
      gl.useProgram(this.copy.program);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
    }
    return gl.canvas;
  }

  drawLayer(parts, camera, isFirst) {
    const gl = this.gl;
    const use = (shader) => {
      gl.useProgram(shader.program);
      gl.uniformMatrix3fv(shader.turn, true, camera.axes.flat());
      gl.uniform2f(shader.shift, camera.shift[0], -camera.shift[1]);
      gl.uniform2fv(shader.pixels, camera.size);
      gl.uniform1f(shader.scale, camera.scale);
      gl.uniform1i(shader.isFirst, isFirst);
    };
    use(this.surface);
    for (const part of parts.filter((part) => part.indexCount)) {
      gl[part.frontOnly ? "enable" : "disable"](gl.CULL_FACE);
      gl.uniform4f(this.surface.colour, ...part.colour, part.opacity);
      gl.uniform1f(this.surface.bias, part.bias);
      gl.uniform1f(this.surface.sink, part.sink);
      gl.bindVertexArray(part.surface);
      gl.drawElements(gl.TRIANGLES, part.indexCount, part.indexBytes === 2 ? gl.UNSIGNED_SHORT : gl.UNSIGNED_INT, 0);
    }
    gl.disable(gl.CULL_FACE);
    use(this.stroke);
    for (const part of parts.filter((part) => part.strokeCount)) {
      gl.uniform4f(this.stroke.colour, ...part.ink, 1);
      gl.uniform1f(this.stroke.bias, part.bias);
      gl.bindVertexArray(part.lines);
      gl.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, part.strokeCount);
    }
  }
}
