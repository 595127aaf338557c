// Adds the view, the player and the plot to the report, from the data that data.h describes.

const COLOURS = {
  links: ["#8fa3bd", "#b4c1d3"], attachment: "#7fb89a", closest: "#f0a030", obstacle: "#8d97a5",
  closestObstacle: "#3f8fdc", pair: "#c81e2b", chosen: "#1c5fb8", waypoint: "#1c2430",
};

const data = JSON.parse(document.getElementById("data").textContent);
const millimetres = metres =>
  `${(1000 * metres).toFixed(Math.abs(metres) < 0.1 ? 2 : 1).replace("-", "\u2212")} mm`;
const middle = (a, b) => a.map((value, i) => (value + b[i]) / 2);

// The viewer centres a ball on its body's origin, so the track moves out to the ball.
function ballTrack(poses, [x, y, z]) {
  const positions = [];
  for (let at = 0; at < poses.length; at += 7) {
    const [px, py, pz, w, a, b, c] = poses.slice(at, at + 7);
    const [u, v, t] = [b * z - c * y + w * x, c * x - a * z + w * y, a * y - b * x + w * z];
    positions.push(px + x + 2 * (b * t - c * v), py + y + 2 * (c * u - a * t),
      pz + z + 2 * (a * v - b * u));
  }
  return positions;
}

function makeScene() {
  const bodies = data.bodies.map(({ part, link, obstacle, attached, centre }, mesh) => {
    const poses = data.tracks[link] || [0, 0, 0, 1, 0, 0, 0];
    const track = centre ? { positions: ballTrack(poses, centre) } : { poses };
    return { mesh, part, link, obstacle, attached, ...track };
  });
  return { meshes: data.bodies, bodies };
}

// It looks across the robot's longest side, and turns a little to show depth.
function makeCamera() {
  const [low, high] = data.reach, size = low.map((value, i) => high[i] - value);
  const distance = 0.7 * Math.hypot(size[0], size[1]) + 1.5 * size[2] || 1;
  return new AqCamera(
    { target: middle(low, high), distance, yaw: size[0] >= size[1] ? -1.9 : -0.35, pitch: 0.3 });
}

function colourOf(body, frame) {
  if (body.obstacle !== undefined)
    return body.obstacle === frame.obstacle ? COLOURS.closestObstacle : COLOURS.obstacle;
  if (body.part === frame.part || body.part === frame.other_part) return COLOURS.closest;
  return body.attached ? COLOURS.attachment : COLOURS.links[body.link % 2];
}

function markPair(overlay, { points, distance }, colour) {
  overlay.lines.push({ points, colour, width: 2 });
  overlay.markers.push({ point: points.slice(0, 3), colour, size: 3 },
    { point: points.slice(3), colour, size: 3, label: millimetres(distance) });
}

function addPlot(element, player) {
  const times = data.plot.map(([time]) => time), level = 1000 * data.min_clearance;
  const values = data.plot.map(([, distance]) => 1000 * distance);
  const series = [{ name: "closest pair", colour: COLOURS.chosen, times, values }, {
    name: level > 0 ? "asked for" : "contact", colour: COLOURS.pair, dashed: true,
    times: [player.start, player.end], values: [level, level],
  }];
  // Each waypoint is a short stroke across the curve.
  const stroke = (Math.max(level, ...values) - Math.min(level, ...values)) / 25;
  if (data.waypoints.length) {
    series.push({
      name: "waypoints", colour: COLOURS.waypoint,
      times: data.waypoints.flatMap(time => [time, time, time]),
      values: data.waypoints.map(time => values[times.indexOf(time)]).flatMap(
        value => [value - stroke, value + stroke, null]),
    });
  }
  new AqPlot(element, player, { label: "Clearance over time [mm]", series });
}

function hint() {
  let text = "Drag to orbit, shift-drag to pan, scroll to zoom, double-click to reset. " +
    "Click a row of a table to see its pair.";
  if (data.coarsened)
    text += ` Bodies drawn with fewer triangles than were checked: ${data.coarsened}.`;
  if (data.left_out) text += ` Bodies checked but not drawn: ${data.left_out}.`;
  return text;
}

class Report {
  constructor(element) {
    this.scene = makeScene();
    this.camera = makeCamera();
    this.view = new AqView(element, this.camera, this.scene);
    this.addControls(aqElement(element, "div", { className: "controls" }));
    const timeline = aqElement(element, "div", { hidden: data.frames.length < 2 });
    this.player = new AqPlayer(timeline, data.frames.map(({ time }) => time),
      { unit: data.timed ? "s" : "rows" });
    if (!this.player.pinned) this.player.seek(data.least_time);
    this.player.follow(() => this.show());
    if (data.frames[0].points) addPlot(timeline, this.player);
    aqElement(element, "p", { className: "hint", textContent: hint() });
    for (const row of document.querySelectorAll("tr[data-time]")) {
      row.tabIndex = 0;
      row.onclick = () => this.choose(row);
      row.onkeydown = event => { if (event.key === "Enter") this.choose(row); };
    }
  }

  addControls(bar) {
    this.readout = aqElement(bar, "output", { id: "readout" });
    const button = (textContent, onclick) =>
      aqElement(bar, "button", { type: "button", textContent, onclick });
    button("Go to the least", () => this.goTo(data.least_time));
    button("Zoom in on the pair", () => this.zoomIn());
    const label = aqElement(bar, "label");
    this.solid = aqElement(label, "input", { type: "checkbox", onchange: () => this.show() });
    label.append(" Solid obstacles");
  }

  goTo(time) {
    this.player.pause();
    this.player.seek(time);
  }

  choose(row) {
    this.chosen?.row.classList.remove("chosen");
    row.classList.add("chosen");
    const { time, distance, points } = row.dataset;
    this.chosen = { row, time: +time, distance: +distance, points: points.split(" ").map(Number) };
    this.goTo(this.chosen.time);
    this.view.canvas.scrollIntoView({ block: "nearest" });
  }

  zoomIn() {
    if (!this.marked?.points) return;
    const { points, distance } = this.marked;
    this.camera.move({
      target: middle(points.slice(0, 3), points.slice(3)),
      distance: Math.max(3 * Math.abs(distance), this.camera.home.distance / 8),
    });
  }

  // Shows the nearest frame, as a blend of two would not be a pose of the robot.
  show() {
    const index = Math.round(this.player.frame), frame = data.frames[index];
    for (const body of this.scene.bodies) {
      body.colour = colourOf(body, frame);
      body.opacity = body.obstacle === undefined || this.solid.checked ? 1 : 0.15;
    }
    const overlay = { lines: [], markers: [] }, { chosen } = this;
    const apart = chosen?.time === frame.time &&
      chosen.points.some((value, i) => Math.abs(value - frame.points[i]) > 1e-4);
    if (frame.points) markPair(overlay, frame, COLOURS.pair);
    if (apart) markPair(overlay, chosen, COLOURS.chosen);
    this.marked = apart ? chosen : frame;
    const when = data.timed ? `${frame.time.toFixed(3)} s` : `row ${frame.time.toFixed(3)}`;
    this.readout.textContent = frame.points
      ? `At ${when}: ${millimetres(frame.distance)} from ${frame.name} to ${frame.other_name}`
      : `At ${when}: nothing is measured`;
    this.view.show(index, overlay);
  }
}

const report = new Report(document.getElementById("motion"));
