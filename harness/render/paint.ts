// The only code that talks to WebGL2. It travels as source text, to a page or to a child process.

/** Triangles that share a fragment shader. `Data` is bytes, or base64 on the way to a page. */
export interface Batch<Data = Uint8Array> {
  readonly fragmentShader: string;
  /** float32: x, y, depth, the cell's first node, then ξ, η, ζ and the triangle's number. */
  readonly vertices: Data;
  /** float32 nodal values, in whole rows of the texture. */
  readonly nodal: Data;
}

export interface Job<Data = Uint8Array> {
  readonly width: number;
  readonly height: number;
  readonly textureWidth: number;
  readonly vertexShader: string;
  readonly batches: readonly Batch<Data>[];
}

/** Returns two planes of 32 bits a pixel: the number of the triangle seen, then its polynomial's value. */
function paint(gl: WebGL2RenderingContext, programs: Map<string, WebGLProgram>, job: Job): Uint8Array {
  const { width, height, textureWidth } = job;
  const VERTEX_BYTES = 32;

  function programOf(fragmentShader: string): WebGLProgram {
    const known = programs.get(fragmentShader);
    if (known) return known;
    const program = gl.createProgram();
    for (const [type, source] of [
      [gl.VERTEX_SHADER, job.vertexShader],
      [gl.FRAGMENT_SHADER, fragmentShader],
    ] as const) {
      const shader = gl.createShader(type) as WebGLShader;
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(`${gl.getShaderInfoLog(shader)}`);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(`${gl.getProgramInfoLog(program)}`);
    programs.set(fragmentShader, program);
    return program;
  }

  function load({ fragmentShader, vertices, nodal }: Batch): WebGLProgram {
    const program = programOf(fragmentShader);
    gl.useProgram(program);
    gl.bufferData(gl.ARRAY_BUFFER, vertices, gl.STREAM_DRAW);
    for (const [k, name] of ["place", "reference"].entries()) {
      const attribute = gl.getAttribLocation(program, name);
      gl.enableVertexAttribArray(attribute);
      gl.vertexAttribPointer(attribute, 4, gl.FLOAT, false, VERTEX_BYTES, 16 * k);
    }
    const values = new Float32Array(new Uint8Array(nodal).buffer);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.R32F, textureWidth, values.length / textureWidth, 0, gl.RED, gl.FLOAT, values);
    return program;
  }

  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  const targets = [
    [gl.COLOR_ATTACHMENT0, gl.RGBA8],
    [gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT24],
  ].map(([attachment, format]) => {
    const target = gl.createRenderbuffer();
    gl.bindRenderbuffer(gl.RENDERBUFFER, target);
    gl.renderbufferStorage(gl.RENDERBUFFER, format, width, height);
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, target);
    return target;
  });
  const buffer = gl.createBuffer();
  gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  gl.viewport(0, 0, width, height);
  gl.disable(gl.DITHER);
  gl.enable(gl.DEPTH_TEST);

  const plane = new Uint8Array(4 * width * height);
  const planes = new Uint8Array(2 * plane.length);
  for (const pass of [0, 1]) {
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    for (const batch of job.batches) {
      gl.uniform1i(gl.getUniformLocation(load(batch), "pass"), pass);
      gl.drawArrays(gl.TRIANGLES, 0, batch.vertices.length / VERTEX_BYTES);
    }
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, plane);
    planes.set(plane, pass * plane.length);
  }
  const error = gl.getError();
  if (error !== gl.NO_ERROR) throw new Error(`WebGL error 0x${error.toString(16)}`);
  gl.deleteTexture(texture);
  gl.deleteBuffer(buffer);
  gl.deleteFramebuffer(framebuffer);
  for (const target of targets) gl.deleteRenderbuffer(target);
  return planes;
}

/** Defines `paint`. tsx wraps inner functions in calls of `__name`, which has to exist where the text runs. */
export const PAINT_SOURCE: string = `const __name = (f) => f; const paint = ${paint};`;
