// The controls that go with a view: a player, and a plot whose cursor follows it.
//
//   const player = new AqPlayer(element, times); // the time of each frame, never falling
//   player.follow((frame, time) => view.show(frame));
//   player.seek(time); player.play(); player.pause();
//   new AqPlot(element, player, {label, log, series: [{name, colour, values, times, dashed}]});
//
// A series has a value, or null, for each of its `times`, which are the player's by default.
// An address that ends in #t=2.5 opens paused at that time, and `player.pinned` is then true.
"use strict";

function aqElement(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

class AqPlayer {
  constructor(element, times, { unit = "s", speed = 1 } = {}) {
    Object.assign(this, { times, unit, start: times[0], end: times[times.length - 1] });
    this.followers = [];
    const bar = aqElement(element, "div", { className: "aq-player" });
    this.button = aqElement(bar, "button", { textContent: "Play", type: "button" });
    this.slider = aqElement(bar, "input",
      { type: "range", min: this.start, max: this.end, step: "any", ariaLabel: "Time" });
    this.clock = aqElement(bar, "output");
    this.speed = aqElement(bar, "select", { ariaLabel: "Speed" });
    for (const value of [0.05, 0.1, 0.25, 0.5, 1, 2, 4])
      aqElement(this.speed, "option", { value, textContent: `${value}\u00d7` });
    this.speed.value = speed;
    this.button.onclick = () => (this.running ? this.pause() : this.play());
    this.slider.oninput = () => { this.pause(); this.seek(this.slider.valueAsNumber); };
    const asked = parseFloat(new URLSearchParams(location.hash.slice(1)).get("t"));
    this.pinned = Number.isFinite(asked);
    this.seek(this.pinned ? asked : this.start);
  }

  follow(follower) {
    this.followers.push(follower);
    follower(this.frame, this.time);
  }

  seek(time) {
    const { times } = this;
    this.time = Math.max(this.start, Math.min(this.end, time));
    let low = 0, high = times.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (times[middle] <= this.time) low = middle;
      else high = middle;
    }
    this.frame = low + ((this.time - times[low]) / (times[high] - times[low]) || 0);
    this.slider.value = this.time;
    this.clock.textContent = `${this.time.toFixed(2)} ${this.unit}`;
    this.followers.forEach(follower => follower(this.frame, this.time));
  }

  play() {
    this.pause();
    if (this.time >= this.end) this.seek(this.start);
    this.button.textContent = "Pause";
    let last = null;
    const tick = now => {
      // A hidden tab gets no frames, and should go on from where it was.
      this.seek(this.time + Math.min(0.2, (now - (last ?? now)) / 1000) * this.speed.value);
      last = now;
      if (this.time < this.end) this.running = requestAnimationFrame(tick);
      else this.pause();
    };
    this.running = requestAnimationFrame(tick);
  }

  pause() {
    cancelAnimationFrame(this.running);
    this.running = 0;
    this.button.textContent = "Play";
  }
}

class AqPlot {
  constructor(element, player, { label, series, log = false }) {
    Object.assign(this, { player, series, log });
    const legend = aqElement(element, "div", { className: "aq-legend" });
    aqElement(legend, "strong", { textContent: label });
    for (const { name, colour } of series)
      aqElement(legend, "span", { textContent: name }).style.setProperty("--colour", colour);
    this.canvas = aqElement(element, "canvas", { className: "aq-plot", ariaLabel: label });
    this.margin = { left: 62, right: 14, top: 10, bottom: 24 };

    this.low = Infinity;
    this.high = -Infinity;
    for (const value of series.flatMap(({ values }) => values.map(v => this.scaled(v)))) {
      if (!Number.isFinite(value)) continue;
      this.low = Math.min(this.low, value);
      this.high = Math.max(this.high, value);
    }
    if (this.low > this.high) this.low = this.high = 0;
    const padding = 0.05 * (this.high - this.low) || 0.05 * Math.abs(this.high) || 1;
    this.low -= padding;
    this.high += padding;

    this.canvas.onpointerdown = this.canvas.onpointermove = event => {
      if (event.buttons !== 1) return;
      const { left, right } = this.margin;
      const share = (event.offsetX - left) / (this.canvas.clientWidth - left - right);
      player.pause();
      player.seek(player.start + share * (player.end - player.start));
    };
    player.follow(() => this.draw());
    new ResizeObserver(() => this.draw()).observe(this.canvas);
  }

  scaled(value) { return value === null ? NaN : this.log ? Math.log10(value) : value; }

  // About `count` round numbers from `low` to `high`.
  static ticks(low, high, count, leastStep = 0) {
    const rough = Math.max((high - low) / count, leastStep) || 1;
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = power * [1, 2, 5, 10].find(factor => factor * power >= rough);
    const first = Math.ceil(low / step), length = Math.floor(high / step + 1e-9) - first + 1;
    return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(12)));
  }

  draw() {
    const { canvas, player, margin: { left, right, top, bottom } } = this;
    const width = canvas.clientWidth, height = canvas.clientHeight;
    Object.assign(canvas, { width: 2 * width, height: 2 * height });
    const context = canvas.getContext("2d");
    const duration = player.end - player.start || 1;
    const x = time => left + (width - left - right) * (time - player.start) / duration;
    const y = value => top + (height - top - bottom) * (this.high - value) / (this.high - this.low);
    const rule = (colour, ...box) => Object.assign(context, { fillStyle: colour }).fillRect(...box);
    const write = (text, textAlign, ...spot) =>
      Object.assign(context, { fillStyle: "#566070", textAlign }).fillText(text, ...spot);
    context.scale(2, 2);
    Object.assign(context, { font: "12px sans-serif", textBaseline: "middle", lineJoin: "round" });

    for (const tick of AqPlot.ticks(this.low, this.high, 6, this.log ? 1 : 0)) {
      rule("#e3e7ed", left, y(tick) - 0.5, width - left - right, 1);
      write(this.log ? `1e${tick}` : tick, "right", left - 8, y(tick));
    }
    for (const tick of AqPlot.ticks(player.start, player.end, width / 90))
      write(`${tick} ${player.unit}`, "center", x(tick), height - bottom / 2);
    for (const { values, colour, dashed, times = player.times } of this.series) {
      context.beginPath();
      let joined = false;
      values.forEach((value, i) => {
        const spot = y(this.scaled(value));
        if (Number.isFinite(spot)) context[joined ? "lineTo" : "moveTo"](x(times[i]), spot);
        joined = Number.isFinite(spot);
      });
      context.setLineDash(dashed ? [6, 4] : []);
      Object.assign(context, { strokeStyle: colour, lineWidth: dashed ? 1.2 : 2 }).stroke();
    }
    rule("#1c2430", x(player.time) - 0.5, top, 1, height - top - bottom);
  }
}
