// The camera, the box with its scales, and the controls. The visible canvas is a plain one: it keeps
// its picture when a browser takes WebGL away from one of many figures on a page.

const figure = JSON.parse(document.getElementById("figure").textContent);
const canvas = document.querySelector("canvas");
const pen = canvas.getContext("2d");
const switches = [...document.querySelectorAll("#switches input")];
const all = document.getElementById("all");
const AXES = [0, 1, 2];
const MAX_PIXELS = 4096;

const home = () => ({ azimuth: figure.view[0], elevation: figure.view[1], zoom: 1, shift: [0, 0] });
const dot = (a, b) => a.reduce((sum, c, i) => sum + c * b[i], 0);
const clamp = (value, lo, hi) => Math.min(hi, Math.max(lo, value));
const withLevel = (point, axis, level) => point.map((c, i) => (i === axis ? level : c));
const flipped = (point, axis) => withLevel(point, axis, -point[axis]);

let view = home(), painter = null, isQueued = false;

function makeCamera(size) {
  const [turn, rise] = [view.azimuth, view.elevation].map((degrees) => degrees * Math.PI / 180);
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  const axes = [
    [-sin, cos, 0],
    [-Math.sin(rise) * cos, -Math.sin(rise) * sin, Math.cos(rise)],
    [Math.cos(rise) * cos, Math.cos(rise) * sin, Math.sin(rise)],
  ];
  const scale = view.zoom * Math.max(20, Math.min(size[0] - 90, size[1] - 30) / 2);
  const project = (point) => [
    size[0] / 2 + view.shift[0] + scale * dot(axes[0], point),
    size[1] / 2 + view.shift[1] - scale * dot(axes[1], point),
  ];
  return { axes, scale, size, shift: view.shift, project };
}

function trace(camera, points, colour, width = 1) {
  pen.beginPath();
  points.forEach((point) => pen.lineTo(...camera.project(point)));
  Object.assign(pen, { strokeStyle: colour, lineWidth: width });
  pen.stroke();
}

function drawWall(camera, far, axis) {
  const [a, b] = [(axis + 1) % 3, (axis + 2) % 3];
  for (const [along, across] of [[a, b], [b, a]]) {
    for (const [level] of figure.ticks[along]) {
      const start = withLevel(far, along, level);
      trace(camera, [start, flipped(start, across)], "#e8e8e8");
    }
  }
  trace(camera, [far, flipped(far, a), flipped(flipped(far, a), b), flipped(far, b), far], "#999");
}

// Beside an edge of the outline: the lower one for x and y, and the left one for z.
function drawScale(camera, far, axis) {
  const way = (from, to) => camera.project(to).map((c, i) => c - camera.project(from)[i]);
  const span = way(far, flipped(far, axis)), length = Math.hypot(...span);
  if (length < 30) return;
  const [first, second] = [1, 2].map((turn) => withLevel(flipped(far, (axis + turn) % 3), axis, 0));
  const edge = dot(way(second, first), axis === 2 ? [-1, 0] : [-1e-3, 1]) > 0 ? first : second;
  const across = [-span[1] / length, span[0] / length];
  const outward = across.map((c) => c * Math.sign(dot(way([0, 0, 0], edge), across)));
  const room = (text) => 11 + Math.abs(outward[0]) * pen.measureText(text).width / 2;
  // Numbers keep clear of the corners, where the next scale begins.
  const last = figure.half[axis] * (1 - 20 / length);
  const write = (text, level, gap) => {
    const [x, y] = camera.project(withLevel(edge, axis, clamp(level, -last, last)));
    pen.fillText(text, x + gap * outward[0], y + gap * outward[1]);
  };
  const ticks = figure.ticks[axis], stride = Math.ceil(ticks.length * 22 / length);
  ticks.forEach(([level, text], index) => index % stride || write(text, level, room(text)));
  write("xyz"[axis], 0, 2 * Math.max(11, ...ticks.map(([, text]) => room(text))) + 6);
}

function drawNote(camera, note) {
  const [x, y] = camera.project(JSON.parse(note.dataset.place));
  Object.assign(pen, { textAlign: "left", textBaseline: "alphabetic", lineJoin: "round" });
  Object.assign(pen, { fillStyle: note.dataset.colour, strokeStyle: "white", lineWidth: 3 });
  pen.strokeText(note.textContent, x + 6, y - 6);
  pen.fillText(note.textContent, x + 6, y - 6);
}

function draw() {
  isQueued = false;
  const size = [canvas.clientWidth, canvas.clientHeight];
  if (!size[0] || !size[1]) return;
  // Peeling allows no multisampling, so edges are smoothed by drawing at least twice as fine.
  const density = Math.min(Math.max(2, devicePixelRatio), MAX_PIXELS / Math.max(...size));
  [canvas.width, canvas.height] = size.map((side) => Math.round(side * density));
  pen.scale(density, density);
  Object.assign(pen, { font: getComputedStyle(canvas).font, fillStyle: "#444" });
  Object.assign(pen, { textAlign: "center", textBaseline: "middle" });

  const camera = makeCamera(size);
  const far = figure.half.map((half, i) => (camera.axes[2][i] > 0 ? -half : half));
  if (figure.hasAxes) {
    AXES.forEach((axis) => drawWall(camera, far, axis));
    AXES.forEach((axis) => drawScale(camera, far, axis));
  }
  if (!painter || painter.gl.isContextLost()) painter = Painter.create(figure.parts);
  if (!painter) {
    pen.fillText("This figure needs a browser with WebGL 2.", size[0] / 2, size[1] / 2);
    return;
  }
  const isOn = switches.map((box) => box.checked);
  pen.drawImage(painter.paint(camera, isOn, canvas.width, canvas.height), 0, 0, ...size);
  for (const note of canvas.children) drawNote(camera, note);
}

function redraw() {
  if (!isQueued) requestAnimationFrame(draw);
  isQueued = true;
}

function orbit(right, down) {
  view.azimuth -= right;
  view.elevation = clamp(view.elevation + down, -90, 90);
  redraw();
}

function zoom(factor) {
  const next = clamp(view.zoom * factor, 0.2, 200);
  view.shift = view.shift.map((c) => c * next / view.zoom);
  view.zoom = next;
  redraw();
}

function reset() {
  view = home();
  redraw();
}

const pointers = new Map();
canvas.onpointerdown = (event) => {
  canvas.setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, [event.clientX, event.clientY]);
};
canvas.onpointerup = canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
canvas.onpointermove = (event) => {
  const from = pointers.get(event.pointerId), to = [event.clientX, event.clientY];
  if (!from) return;
  const other = [...pointers.values()].find((place) => place !== from);
  const step = to.map((c, i) => c - from[i]);
  pointers.set(event.pointerId, to);
  if (other || event.shiftKey || event.buttons > 1) {
    const gap = (place) => (other ? 1 + Math.hypot(place[0] - other[0], place[1] - other[1]) : 1);
    view.shift = view.shift.map((c, i) => c + step[i] / pointers.size);
    zoom(gap(to) / gap(from));
  } else {
    orbit(0.4 * step[0], 0.4 * step[1]);
  }
};
canvas.addEventListener("wheel", (event) => {
  event.preventDefault();
  zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.04 : 0.0015)));
}, { passive: false });
canvas.onkeydown = (event) => {
  const action = {
    ArrowLeft: () => orbit(-5, 0), ArrowRight: () => orbit(5, 0),
    ArrowUp: () => orbit(0, -5), ArrowDown: () => orbit(0, 5),
    "+": () => zoom(1.2), "-": () => zoom(1 / 1.2), Home: reset,
  }[event.key];
  if (!action || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  action();
};
canvas.ondblclick = reset;
canvas.oncontextmenu = (event) => event.preventDefault();

document.querySelector("aside").onchange = (event) => {
  if (event.target === all) switches.forEach((box) => (box.checked = all.checked));
  all.checked = switches.every((box) => box.checked);
  all.indeterminate = !all.checked && switches.some((box) => box.checked);
  redraw();
};
new ResizeObserver(redraw).observe(canvas);
draw();
