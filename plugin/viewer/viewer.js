// A 3D view of rigid bodies in motion, with z up. Drag or use the arrow keys to orbit, shift-drag
// to pan, and scroll or press + and - to zoom.
//
//   const camera = new AqCamera({target: [x, y, z], distance, yaw, pitch}); // views may share one
//   const view = new AqView(element, camera, {meshes, bodies, ground});
//   view.show(frame, {lines, markers}); // a fraction lies between two frames
//
//   mesh    {vertices: [x, y, z, ...], faces: [a, b, c, ...]}, anticlockwise from outside;
//           or {radius} for a ball
//   body    {mesh: index, colour: "#rrggbb", opacity, banded, hidden} and either
//           poses: [x, y, z, qw, qx, qy, qz, ...] or positions: [x, y, z, ...], one for each frame
//           or one in all. `banded` darkens alternate quarters, to show spin. Changes to a body
//           are drawn by the next `show`.
//   ground  {z, tile}: a chequered floor with shadows, which hides nothing. Optional.
//   line    {points: [x, y, z, ...], colour, width}; drawn over the bodies
//   marker  {point: [x, y, z], colour, size, label}; drawn over the bodies
"use strict";

class AqCamera {
  constructor({ target = [0, 0, 0], distance = 3, yaw = -1, pitch = 0.45 } = {}) {
    this.home = { target, distance, yaw, pitch };
    this.views = [];
    this.move(this.home);
  }

  move(changes) {
    Object.assign(this, changes);
    this.pitch = Math.max(-1.55, Math.min(1.55, this.pitch));
    const cy = Math.cos(this.yaw), sy = Math.sin(this.yaw);
    const cp = Math.cos(this.pitch), sp = Math.sin(this.pitch);
    this.axes = [[-sy, cy, 0], [-sp * cy, -sp * sy, cp], [-cp * cy, -cp * sy, -sp]];
    this.eye = this.target.map((value, i) => value - this.distance * this.axes[2][i]);
    this.views.forEach(view => view.request());
  }

  orbit(right, down) { this.move({ yaw: this.yaw - right, pitch: this.pitch + down }); }

  zoom(factor) {
    const limit = this.home.distance;
    this.move({ distance: Math.max(limit / 1e3, Math.min(limit * 50, this.distance * factor)) });
  }

  pan(right, down) {
    const [across, up] = this.axes, scale = this.distance;
    this.move({ target: this.target.map((v, i) => v + scale * (down * up[i] - right * across[i])) });
  }

  turn(x, y, z) { return this.axes.map(axis => axis[0] * x + axis[1] * y + axis[2] * z); }
  see(x, y, z) { return this.turn(x - this.eye[0], y - this.eye[1], z - this.eye[2]); }
}

class AqView {
  constructor(element, camera, scene) {
    this.camera = camera;
    this.scene = scene;
    this.frame = 0;
    this.overlay = {};
    this.rasters = [];
    this.canvas = element.appendChild(document.createElement("canvas"));
    this.canvas.className = "aq-view";
    this.canvas.tabIndex = 0;
    this.canvas.setAttribute("aria-label", "3D view: drag or use the arrow keys to orbit");
    scene.meshes.forEach(AqView.prepare);
    camera.views.push(this);
    this.listen();
    new ResizeObserver(() => this.draw(true)).observe(this.canvas);
  }

  // Gives each corner of each face a normal, smooth but across creases.
  static prepare(mesh) {
    if (!mesh.faces || mesh.normals) return;
    const { vertices, faces } = mesh, flat = [], touching = new Map();
    const at = corner => [0, 1, 2].map(i => vertices[3 * faces[corner] + i]);
    const unit = v => v.map(value => value / (Math.hypot(...v) || 1));
    const dot = (u, v) => u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
    mesh.dark = [];
    for (let corner = 0; corner < faces.length; corner++) {
      const first = corner - corner % 3, a = at(corner);
      const [u, v] = [1, 2].map(k => unit(at(first + (corner + k) % 3).map((x, i) => x - a[i])));
      const normal = unit([0, 1, 2].map(i =>
        u[(i + 1) % 3] * v[(i + 2) % 3] - u[(i + 2) % 3] * v[(i + 1) % 3]));
      flat.push({ normal, angle: Math.acos(Math.max(-1, Math.min(1, dot(u, v)))) });
      if (!touching.has(faces[corner])) touching.set(faces[corner], []);
      touching.get(faces[corner]).push(flat[corner]);
      if (corner !== first) continue;
      const [x, y] = [0, 1].map(i => a[i] + at(first + 1)[i] + at(first + 2)[i]);
      mesh.dark.push(x * y > 0);
    }
    mesh.normals = Float32Array.from(flat.flatMap(({ normal }, corner) => unit(
      touching.get(faces[corner]).filter(other => dot(other.normal, normal) > 0.85).reduce(
        (sum, other) => sum.map((value, i) => value + other.angle * other.normal[i]), [0, 0, 0]))));
    mesh.seen = new Float64Array(vertices.length);
  }

  listen() {
    const { canvas, camera } = this;
    let last = null;
    canvas.onpointerdown = event => { last = event; canvas.setPointerCapture(event.pointerId); };
    canvas.onpointerup = canvas.onpointercancel = () => { last = null; };
    canvas.onpointermove = event => {
      if (!last || last.pointerId !== event.pointerId) return;
      const right = (event.clientX - last.clientX) / canvas.clientHeight;
      const down = (event.clientY - last.clientY) / canvas.clientHeight;
      if (event.shiftKey) camera.pan(right / 1.6, down / 1.6);
      else camera.orbit(4 * right, 4 * down);
      last = event;
    };
    canvas.ondblclick = () => camera.move(camera.home);
    canvas.addEventListener("wheel", event => {
      event.preventDefault();
      camera.zoom(Math.exp(Math.max(-0.2, Math.min(0.2, event.deltaY / 500))));
    }, { passive: false });
    const keys = {
      ArrowLeft: () => camera.orbit(-0.1, 0), ArrowRight: () => camera.orbit(0.1, 0),
      ArrowUp: () => camera.orbit(0, -0.1), ArrowDown: () => camera.orbit(0, 0.1),
      "+": () => camera.zoom(0.85), "-": () => camera.zoom(1 / 0.85),
    };
    canvas.onkeydown = event => {
      if (!keys[event.key] || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      keys[event.key]();
    };
  }

  show(frame, overlay = {}) {
    this.frame = frame;
    this.overlay = overlay;
    this.request();
  }

  // Draws quickly now, and finely once things have stood still for a moment.
  request() {
    clearTimeout(this.settling);
    this.pending ||= requestAnimationFrame(() => {
      this.pending = 0;
      this.draw(false);
      this.settling = setTimeout(() => this.draw(true), 120);
    });
  }

  // A body's position and its three axes at the current frame.
  place(body) {
    const track = body.poses || body.positions || [0, 0, 0], stride = body.poses ? 7 : 3;
    const last = track.length / stride - 1, before = Math.min(Math.floor(this.frame), last);
    const from = stride * before, to = stride * Math.min(before + 1, last);
    const share = Math.min(1, this.frame - before);
    const mix = (i, sign) => track[from + i] + share * (sign * track[to + i] - track[from + i]);
    const position = [0, 1, 2].map(i => mix(i, 1));
    if (!body.poses) return { position, axes: [[1, 0, 0], [0, 1, 0], [0, 0, 1]] };
    const agreement = [3, 4, 5, 6].reduce((sum, i) => sum + track[from + i] * track[to + i], 0);
    const [w, x, y, z] = [3, 4, 5, 6].map(i => mix(i, agreement < 0 ? -1 : 1));
    const s = 2 / (w * w + x * x + y * y + z * z);
    return { position, axes: [
      [1 - s * (y * y + z * z), s * (x * y + w * z), s * (x * z - w * y)],
      [s * (x * y - w * z), 1 - s * (x * x + z * z), s * (y * z + w * x)],
      [s * (x * z + w * y), s * (y * z - w * x), 1 - s * (x * x + y * y)]] };
  }

  // Draws the faces that look towards the eye (side 1) or away (-1). A shadow has no shading.
  drawMesh(raster, mesh, origin, [u, v, w], { side = 1, banded = false, shadow = false }) {
    const { vertices, faces, normals, seen } = mesh;
    for (let at = 0; at < vertices.length; at += 3)
      for (let i = 0; i < 3; i++)
        seen[at + i] =
          origin[i] + u[i] * vertices[at] + v[i] * vertices[at + 1] + w[i] * vertices[at + 2];
    const corners = [[0, 0, 0, 1], [0, 0, 0, 1], [0, 0, 0, 1]], [a, b, c] = corners;
    for (let face = 0; face < faces.length; face += 3) {
      for (let k = 0; k < 3; k++)
        for (let i = 0; i < 3; i++) corners[k][i] = seen[3 * faces[face + k] + i];
      const facing = a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) +
        a[2] * (b[0] * c[1] - b[1] * c[0]);
      if (side * facing <= 0) continue;
      const tint = banded && mesh.dark[face / 3] ? 0.8 : 1;
      for (let k = 0; k < 3 && !shadow; k++) {
        const at = 3 * (face + k);
        const x = side * normals[at], y = side * normals[at + 1], z = side * normals[at + 2];
        corners[k][3] = tint * AqRaster.shade(u[0] * x + v[0] * y + w[0] * z,
          u[1] * x + v[1] * y + w[1] * z, u[2] * x + v[2] * y + w[2] * z);
      }
      raster.triangle(a, b, c);
    }
  }

  drawBody(raster, { body, mesh, position, axes }, side) {
    raster.colour = [1, 3, 5].map(i => parseInt((body.colour || "#8899aa").slice(i, i + 2), 16));
    raster.opacity = body.opacity ?? 1;
    const origin = this.camera.see(...position);
    if (mesh.faces)
      this.drawMesh(raster, mesh, origin, axes.map(axis => this.camera.turn(...axis)),
        { side, banded: body.banded });
    else if (side === 1) raster.ball(...origin, mesh.radius);
  }

  // Flattens a body onto the floor. That marks the depth buffer, which drawGround reads.
  drawShadow(raster, { mesh, position: [x, y], axes }) {
    const { camera } = this, origin = camera.see(x, y, this.scene.ground.z);
    if (mesh.faces) {
      this.drawMesh(raster, mesh, origin, axes.map(axis => camera.turn(axis[0], axis[1], 0)),
        { shadow: true });
      return;
    }
    const edge = k => [...camera.see(x + mesh.radius * Math.cos(k * Math.PI / 8),
      y + mesh.radius * Math.sin(k * Math.PI / 8), this.scene.ground.z), 1];
    for (let k = 0; k < 16; k++) raster.triangle([...origin, 1], edge(k), edge(k + 1));
  }

  drawGround(raster) {
    const { width, height, focal, pixels, nearness } = raster, { ground } = this.scene;
    const { eye, target, distance, axes: [right, up, ahead] } = this.camera;
    const fadeSquared = (1.2 * distance) ** 2;
    for (let row = 0; row < height; row++) {
      const v = (height / 2 - row - 0.5) / focal;
      const depth = ground ? (ground.z - eye[2]) / (ahead[2] + v * up[2]) : -1;
      const middleX = eye[0] + depth * (ahead[0] + v * up[0]);
      const middleY = eye[1] + depth * (ahead[1] + v * up[1]);
      for (let column = 0, index = row * width; column < width; column++, index++) {
        let grey = 0;
        if (depth > 0) {
          const u = depth * (column + 0.5 - width / 2) / focal;
          const x = middleX + u * right[0], y = middleY + u * right[1];
          const fade = 1 - ((x - target[0]) ** 2 + (y - target[1]) ** 2) / fadeSquared;
          const odd = (Math.floor(x / ground.tile) + Math.floor(y / ground.tile)) & 1;
          grey = (fade > 0 ? fade * fade * (12 + 11 * odd) : 0) + (nearness[index] > 0 ? 30 : 0);
        }
        pixels[4 * index] = 246 - grey;
        pixels[4 * index + 1] = 248 - grey;
        pixels[4 * index + 2] = 251 - grey;
        pixels[4 * index + 3] = 255;
      }
    }
    nearness.fill(0);
  }

  drawOverlay(context, raster, scale) {
    const project = point => {
      const [x, y, z] = this.camera.see(...point);
      return z > raster.near ? [raster.screenX(x, z) / scale, raster.screenY(y, z) / scale] : null;
    };
    context.setTransform(scale, 0, 0, scale, 0, 0);
    context.lineJoin = "round";
    for (const { points, colour = "#222222", width = 1.5 } of this.overlay.lines || []) {
      context.beginPath();
      for (let at = 0, joined = false; at < points.length; at += 3) {
        const spot = project(points.slice(at, at + 3));
        if (spot) context[joined ? "lineTo" : "moveTo"](...spot);
        joined = spot !== null;
      }
      Object.assign(context, { strokeStyle: colour, lineWidth: width }).stroke();
    }
    for (const { point, colour = "#222222", size = 4, label } of this.overlay.markers || []) {
      const spot = project(point);
      if (!spot) continue;
      context.beginPath();
      context.arc(...spot, size, 0, 2 * Math.PI);
      Object.assign(context,
        { fillStyle: colour, strokeStyle: "#ffffff", lineWidth: 3, font: "600 13px sans-serif" });
      context.stroke();
      context.fill();
      if (!label) continue;
      context.strokeText(label, spot[0] + size + 4, spot[1] - size);
      context.fillText(label, spot[0] + size + 4, spot[1] - size);
    }
  }

  draw(fine) {
    const { canvas, scene } = this, scale = fine ? 2 : 1;
    const width = scale * canvas.clientWidth, height = scale * canvas.clientHeight;
    if (width === 0 || height === 0) return;
    if (this.rasters[scale]?.width !== width || this.rasters[scale].height !== height)
      this.rasters[scale] = new AqRaster(width, height);
    const raster = this.rasters[scale];
    raster.near = this.camera.distance / 100;
    raster.opacity = 1;
    raster.nearness.fill(0);

    const placed = scene.bodies.filter(body => !body.hidden).map(
      body => ({ body, mesh: scene.meshes[body.mesh], ...this.place(body) }));
    const solid = placed.filter(({ body }) => (body.opacity ?? 1) === 1);
    const clear = placed.filter(({ body }) => body.opacity < 1);
    if (scene.ground) solid.forEach(item => this.drawShadow(raster, item));
    this.drawGround(raster);
    solid.forEach(item => this.drawBody(raster, item, 1));
    for (const side of [-1, 1]) clear.forEach(item => this.drawBody(raster, item, side));

    Object.assign(canvas, { width, height });
    const context = canvas.getContext("2d");
    context.putImageData(raster.image, 0, 0);
    this.drawOverlay(context, raster, scale);
  }
}
