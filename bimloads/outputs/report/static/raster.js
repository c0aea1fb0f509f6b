// A parallel camera and a depth buffer. Drawing in plain JavaScript works in every browser, with or without a GPU.

class Camera {
  constructor(corners) {
    this.fit(corners);
  }

  /** Keep these points in view. */
  fit(corners) {
    const low = [Infinity, Infinity, Infinity];
    const high = [-Infinity, -Infinity, -Infinity];
    this.corners = corners;
    for (const corner of this.corners) {
      corner.forEach((value, i) => ([low[i], high[i]] = [Math.min(low[i], value), Math.max(high[i], value)]));
    }
    this.centre = low.map((value, i) => (value + high[i]) / 2);
    this.radius = Math.max(Math.hypot(...minus(high, low)) / 2, 1);
  }

  /** Look from a direction in plan, and from `rise` radians above the horizon. */
  reset(azimuth, rise) {
    Object.assign(this, { azimuth, rise, zoom: 1, shift: [0, -0.03] });
    this.aim(1, 1);
    const reach = (axis) => this.corners.reduce((most, p) => Math.max(most, Math.abs(dot(minus(p, this.centre), axis))), 1);
    this.zoom = Math.min(0.62 / reach(this.right), 0.42 / reach(this.up)) * 2 * this.radius;
  }

  /** Set the axes for a picture of this size. `shift` is in heights of the picture. */
  aim(width, height) {
    const [cos, sin] = [Math.cos(this.azimuth), Math.sin(this.azimuth)];
    const [level, lift] = [Math.cos(this.rise), Math.sin(this.rise)];
    this.right = [-sin, cos, 0];
    this.up = [-cos * lift, -sin * lift, level];
    this.eye = [cos * level, sin * level, lift];
    this.scale = (this.zoom * height) / (2 * this.radius);
    this.middle = [width / 2 + this.shift[0] * height, height / 2 + this.shift[1] * height];
  }

  /** Pixel x, pixel y, and the distance towards the eye in m. */
  project(point) {
    const p = minus(point, this.centre);
    const [x, y] = this.middle;
    return [x + dot(p, this.right) * this.scale, y - dot(p, this.up) * this.scale, dot(p, this.eye)];
  }

  /** The point of a polygon's plane that a pixel shows. */
  onPlane({ normal, centroid }, x, y) {
    const [across, above] = [(x - this.middle[0]) / this.scale, (this.middle[1] - y) / this.scale];
    const start = this.centre.map((value, i) => value + across * this.right[i] + above * this.up[i]);
    const along = dot(minus(centroid, start), normal) / dot(this.eye, normal);
    return start.map((value, i) => value + along * this.eye[i]);
  }

  /** A quantity that is linear over a polygon, as [at pixel 0, 0; per x; per y]. */
  linear(shape, quantity) {
    const [origin, x, y] = [[0.5, 0.5], [1.5, 0.5], [0.5, 1.5]].map((pixel) => quantity(this.onPlane(shape, ...pixel)));
    return [origin, x - origin, y - origin];
  }
}

/** Call `span(y, from, to)` for each run of pixels inside a polygon, holes left out. */
function scan(camera, shape, width, height, span) {
  const rows = new Map();
  for (const ring of shape.rings) {
    const points = ring.map((point) => camera.project(point));
    points.forEach((point, i) => {
      const next = points[(i + 1) % points.length];
      const [[x0, y0], [x1, y1]] = point[1] < next[1] ? [point, next] : [next, point];
      const last = Math.min(height, Math.ceil(y1 - 0.5));
      for (let y = Math.max(0, Math.ceil(y0 - 0.5)); y < last; y++) {
        const x = x0 + ((y + 0.5 - y0) * (x1 - x0)) / (y1 - y0);
        rows.get(y)?.push(x) ?? rows.set(y, [x]);
      }
    });
  }
  for (const [y, crossings] of rows) {
    crossings.sort((a, b) => a - b);
    for (let i = 1; i < crossings.length; i += 2) {
      span(y, Math.max(0, Math.ceil(crossings[i - 1] - 0.5)), Math.min(width, Math.ceil(crossings[i] - 0.5)));
    }
  }
}

const EDGE_ON = 1e-3; // Cosine below which a polygon is seen as a line, and left out.
const SHELL_BEHIND = 0.06; // In m: the grey building gives way to a load on the same face.
const BACK_BEHIND = 0.02; // In m: so does the far side of a surface.
const LINE_IN_FRONT = 0.35; // In m: a line load shows through the slab that it stands on.

/** What is nearest in each pixel. */
class Layer {
  constructor(camera, width, height) {
    Object.assign(this, { camera, width, height, shapes: [] });
    this.depth = new Float32Array(width * height).fill(-Infinity);
    this.front = new Int32Array(width * height).fill(-1);
  }

  /** Add a polygon, as far as it lies between two levels. A pixel gets `mark`, or else its index into `shapes`. */
  cover(shape, [bottom, top], mark = this.shapes.length) {
    const { camera, width, depth, front } = this;
    const facing = dot(shape.normal, camera.eye);
    if (Math.abs(facing) < EDGE_ON) return;
    this.shapes.push(shape);
    const behind = (shape.kind === "shell" ? SHELL_BEHIND : 0) + (facing < 0 ? BACK_BEHIND : 0);
    const [d, dx, dy] = camera.linear(shape, (point) => camera.project(point)[2] - behind);
    const [z, zx, zy] = camera.linear(shape, (point) => point[2]);
    scan(camera, shape, width, this.height, (y, from, to) => {
      for (let x = from, at = y * width + from; x < to; x++, at++) {
        const here = d + dx * x + dy * y;
        const level = z + zx * x + zy * y;
        if (here > depth[at] + 1e-3 && level >= bottom && level <= top) {
          depth[at] = here;
          front[at] = mark;
        }
      }
    });
  }
}

/** What each pixel shows: the nearest polygon, and the sum of the loads on its layer. */
class Raster extends Layer {
  constructor(camera, width, height) {
    super(camera, width, height);
    const size = width * height;
    this.sum = new Float32Array(size);
    this.top = new Int32Array(size).fill(-1); // Index of the last surface load.
    this.mix = new Int32Array(size); // Differs wherever the set of loads does.
    this.assumed = new Uint8Array(size);
    this.line = new Int32Array(size).fill(-1); // Index of a line or point load.
  }

  /**
   * Add a surface load to the pixels that show its layer. A layer has thickness, so the load is first moved
   * along its normal onto each plane in view that it lies near.
   */
  add(load, index, planes) {
    const { camera, width, front } = this;
    const { surface, weight, source } = load;
    for (const plane of planes.all) {
      if (dot(plane.normal, surface.normal) <= data.layer.cosine) continue;
      const gap = dot(minus(plane.centroid, surface.centroid), surface.normal);
      if (Math.abs(gap) >= data.layer.distance) continue;
      const move = (point) => point.map((value, i) => value + gap * surface.normal[i]);
      const moved = { normal: surface.normal, centroid: move(surface.centroid), rings: surface.rings.map((r) => r.map(move)) };
      const [v, vx, vy] = camera.linear(moved, (point) => weight * valueAt(load, point));
      const mark = Math.imul(index + 1, 0x9e3779b1) ^ (index << 13);
      scan(camera, moved, width, this.height, (y, from, to) => {
        for (let x = from, at = y * width + from; x < to; x++, at++) {
          if (planes.of[front[at]] !== plane) continue;
          this.sum[at] += v + vx * x + vy * y;
          this.top[at] = index;
          this.mix[at] += mark;
          this.assumed[at] |= source.assumed;
        }
      });
    }
  }

  /** The distinct planes in view, and that of each polygon. */
  planes() {
    const seen = new Uint8Array(this.shapes.length);
    for (const index of this.front) if (index >= 0) seen[index] = 1;
    const all = [];
    const of = this.shapes.map((shape, index) => {
      if (!seen[index]) return null;
      const same = ({ normal, centroid }) =>
        dot(normal, shape.normal) > data.layer.cosine && Math.abs(dot(minus(centroid, shape.centroid), normal)) < 0.01;
      return all.find(same) ?? all[all.push(shape) - 1];
    });
    return { all, of };
  }

  /** Draw a line or point load, `reach` pixels to each side. */
  stroke(ends, index, reach) {
    const [a, b = a] = ends.map((point) => this.camera.project(point));
    const steps = Math.max(1, Math.ceil(Math.hypot(b[0] - a[0], b[1] - a[1])));
    for (let step = 0; step <= steps; step++) {
      const [x, y, near] = a.map((value, i) => value + ((b[i] - value) * step) / steps);
      for (let row = Math.max(0, Math.round(y - reach)); row < Math.min(this.height, y + reach); row++) {
        for (let column = Math.max(0, Math.round(x - reach)); column < Math.min(this.width, x + reach); column++) {
          const at = row * this.width + column;
          if (near + LINE_IN_FRONT > this.depth[at]) this.line[at] = index;
        }
      }
    }
  }
}
