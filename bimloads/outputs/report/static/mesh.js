// The architect's model: unpacked as mesh.py packed it, and drawn into a depth buffer.

const SAME_DEPTH = 0.0005; // In m: of two faces this close, the first drawn stays, so that they do not speckle.

/** Corners (x, y, z each), triangles (three corner numbers each), and for each triangle its normal and element. */
async function unpackMesh({ step, corners: count, counts, looks, stream }) {
  const packed = Uint8Array.from(atob(stream), (character) => character.charCodeAt(0));
  const inflated = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(inflated).arrayBuffer());
  const length = bytes.length / 4;
  const difference = (i) => {
    const folded = bytes[i] | (bytes[i + length] << 8) | (bytes[i + 2 * length] << 16) | (bytes[i + 3 * length] << 24);
    return (folded >>> 1) ^ -(folded & 1);
  };
  const corners = new Float32Array(3 * count);
  for (let axis = 0; axis < 3; axis++) {
    for (let i = 0, sum = 0; i < count; i++) corners[3 * i + axis] = (sum += difference(axis * count + i)) * step;
  }
  const triangles = new Int32Array(length - 3 * count);
  for (let i = 0, sum = 0; i < triangles.length; i++) triangles[i] = sum += difference(3 * count + i);
  const owners = new Int32Array(triangles.length / 3);
  let first = 0;
  const elements = counts.map((size, index) => {
    owners.fill(index, first, (first += size));
    return { index, first: first - size, last: first, aside: looks[index] === "a", glazed: looks[index] === "g" };
  });
  const corner = (i) => corners.subarray(3 * triangles[i], 3 * triangles[i] + 3);
  const normals = new Float32Array(triangles.length);
  for (let i = 0; i < triangles.length; i += 3) {
    const [u, v] = [minus(corner(i + 1), corner(i)), minus(corner(i + 2), corner(i))];
    const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
    const size = Math.hypot(...normal) || 1;
    normals.set(normal.map((value) => value / size), i);
  }
  const cornersOf = ({ first: from, last }) => Array.from({ length: 3 * (last - from) }, (_, i) => corner(3 * from + i));
  return { corners, triangles, normals, owners, elements, cornersOf };
}

/** Pixel x, pixel y and depth of every corner. */
function projectMesh({ corners }, { centre, right, up, eye, scale, middle }) {
  const seen = new Float32Array(corners.length);
  for (let i = 0; i < corners.length; i += 3) {
    const [x, y, z] = [corners[i] - centre[0], corners[i + 1] - centre[1], corners[i + 2] - centre[2]];
    seen[i] = middle[0] + (x * right[0] + y * right[1]) * scale;
    seen[i + 1] = middle[1] - (x * up[0] + y * up[1] + z * up[2]) * scale;
    seen[i + 2] = x * eye[0] + y * eye[1] + z * eye[2];
  }
  return seen;
}

/** Draw an element, as far as it lies between two levels. A pixel gets `mark`, or without one its triangle's index. */
function fillElement(layer, { triangles }, seen, { first, last }, [bottom, top], mark = -1) {
  const { camera, width, height, depth, front } = layer;
  const lift = camera.eye[2];
  for (let t = first; t < last; t++) {
    let a = 3 * triangles[3 * t];
    let b = 3 * triangles[3 * t + 1];
    let c = 3 * triangles[3 * t + 2];
    if (seen[a + 1] > seen[b + 1]) [a, b] = [b, a];
    if (seen[b + 1] > seen[c + 1]) [b, c] = [c, b];
    if (seen[a + 1] > seen[b + 1]) [a, b] = [b, a];
    const x0 = seen[a], y0 = seen[a + 1], x1 = seen[b], y1 = seen[b + 1], x2 = seen[c], y2 = seen[c + 1];
    const area = (x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0);
    if (Math.abs(area) < 1e-3) continue;
    const d1 = seen[b + 2] - seen[a + 2], d2 = seen[c + 2] - seen[a + 2];
    const dx = (d1 * (y2 - y0) - d2 * (y1 - y0)) / area, dy = (d2 * (x1 - x0) - d1 * (x2 - x0)) / area;
    const end = Math.min(height, Math.ceil(y2 - 0.5));
    for (let row = Math.max(0, Math.ceil(y0 - 0.5)); row < end; row++) {
      const y = row + 0.5;
      const long = x0 + ((y - y0) * (x2 - x0)) / (y2 - y0);
      const short = y < y1 ? x0 + ((y - y0) * (x1 - x0)) / (y1 - y0) : x1 + ((y - y1) * (x2 - x1)) / (y2 - y1);
      const from = Math.max(0, Math.ceil(Math.min(long, short) - 0.5));
      const to = Math.min(width, Math.ceil(Math.max(long, short) - 0.5));
      const level = camera.centre[2] + ((camera.middle[1] - y) / camera.scale) * camera.up[2];
      let here = seen[a + 2] + dx * (from + 0.5 - x0) + dy * (y - y0);
      for (let at = row * width + from, stop = row * width + to; at < stop; at++, here += dx) {
        if (here > depth[at] + SAME_DEPTH && level + here * lift >= bottom && level + here * lift <= top) {
          depth[at] = here;
          front[at] = mark < 0 ? t : mark;
        }
      }
    }
  }
}
