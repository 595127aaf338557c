// A small depth-buffered rasteriser. It needs no GPU, so a page looks the same everywhere.
// Points are in the eye's frame: x to the right, y up, z ahead.
"use strict";

class AqRaster {
  constructor(width, height) {
    this.width = width;
    this.height = height;
    this.image = new ImageData(width, height);
    this.pixels = this.image.data;
    this.nearness = new Float32Array(width * height); // 1 / z, which is linear on the screen
    this.focal = 1.6 * Math.min(height, 0.9 * width);
    this.near = 0;
    this.colour = [0, 0, 0];
    this.opacity = 1;
  }

  // The light comes over the viewer's left shoulder.
  static shade(x, y, z) {
    const lit = Math.max(0, -0.38 * x + 0.66 * y - 0.65 * z);
    const square = lit * lit, fourth = square * square;
    return 0.5 + 0.08 * y + 0.48 * lit + 0.14 * fourth * fourth * fourth;
  }

  screenX(x, z) { return this.width / 2 + this.focal * x / z; }
  screenY(y, z) { return this.height / 2 - this.focal * y / z; }

  paint(index, nearness, shade) {
    if (nearness <= this.nearness[index]) return;
    const { pixels, colour, opacity } = this, at = 4 * index;
    if (opacity === 1) this.nearness[index] = nearness;
    pixels[at] += opacity * (colour[0] * shade - pixels[at]);
    pixels[at + 1] += opacity * (colour[1] * shade - pixels[at + 1]);
    pixels[at + 2] += opacity * (colour[2] * shade - pixels[at + 2]);
  }

  // Each corner is [x, y, z, shade].
  triangle(a, b, c) {
    const near = this.near;
    if (a[2] >= near && b[2] >= near && c[2] >= near) return this.fill(a, b, c);
    const kept = [];
    [[a, b], [b, c], [c, a]].forEach(([from, to]) => {
      if (from[2] >= near) kept.push(from);
      if ((from[2] >= near) === (to[2] >= near)) return;
      const share = (near - from[2]) / (to[2] - from[2]);
      kept.push(from.map((value, i) => value + share * (to[i] - value)));
    });
    for (let i = 2; i < kept.length; i++) this.fill(kept[0], kept[i - 1], kept[i]);
  }

  // A pixel belongs to the triangle that holds its centre, so translucent ones meet without seams.
  fill(a, b, c) {
    if (a[1] / a[2] < b[1] / b[2]) { const t = a; a = b; b = t; }
    if (b[1] / b[2] < c[1] / c[2]) { const t = b; b = c; c = t; }
    if (a[1] / a[2] < b[1] / b[2]) { const t = a; a = b; b = t; }
    const ax = this.screenX(a[0], a[2]), ay = this.screenY(a[1], a[2]);
    const bx = this.screenX(b[0], b[2]) - ax, by = this.screenY(b[1], b[2]) - ay;
    const cx = this.screenX(c[0], c[2]) - ax, cy = this.screenY(c[1], c[2]) - ay;
    const area = bx * cy - cx * by;
    if (area === 0) return;
    const an = 1 / a[2], bn = 1 / b[2] - an, cn = 1 / c[2] - an, bs = b[3] - a[3], cs = c[3] - a[3];
    const nearnessPerX = (bn * cy - cn * by) / area, nearnessPerY = (cn * bx - bn * cx) / area;
    const shadePerX = (bs * cy - cs * by) / area, shadePerY = (cs * bx - bs * cx) / area;
    const lastRow = Math.min(this.height, Math.ceil(ay + cy - 0.5));
    for (let row = Math.max(0, Math.ceil(ay - 0.5)); row < lastRow; row++) {
      const y = row + 0.5 - ay;
      const long = cx * y / cy, short = y < by ? bx * y / by : bx + (cx - bx) * (y - by) / (cy - by);
      const first = Math.max(0, Math.ceil(ax + Math.min(long, short) - 0.5));
      const last = Math.min(this.width, Math.ceil(ax + Math.max(long, short) - 0.5));
      let nearness = an + nearnessPerX * (first + 0.5 - ax) + nearnessPerY * y;
      let shade = a[3] + shadePerX * (first + 0.5 - ax) + shadePerY * y;
      for (let column = first; column < last; column++) {
        this.paint(row * this.width + column, nearness, shade);
        nearness += nearnessPerX;
        shade += shadePerX;
      }
    }
  }

  // Casts a ray through each pixel that the ball may cover.
  ball(x, y, z, radius) {
    if (z - radius < this.near) return;
    const { width, height, focal } = this;
    const span = focal * radius * Math.hypot(x, y, z) / (z * (z - radius)) + 1;
    const middleX = this.screenX(x, z), middleY = this.screenY(y, z);
    const lastRow = Math.min(height, middleY + span), lastColumn = Math.min(width, middleX + span);
    const power = x * x + y * y + z * z - radius * radius;
    for (let row = Math.max(0, Math.floor(middleY - span)); row < lastRow; row++) {
      const v = (height / 2 - row - 0.5) / focal;
      for (let column = Math.max(0, Math.floor(middleX - span)); column < lastColumn; column++) {
        const u = (column + 0.5 - width / 2) / focal;
        const square = u * u + v * v + 1, along = u * x + v * y + z;
        const room = along * along - square * power;
        if (room < 0) continue;
        const depth = (along - Math.sqrt(room)) / square;
        this.paint(row * width + column, 1 / depth, AqRaster.shade(
          (depth * u - x) / radius, (depth * v - y) / radius, (depth - z) / radius));
      }
    }
  }
}
