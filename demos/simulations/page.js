// Lays out `scene`: the plugin on the left, and the best of stock Bullet on the right.
const colours = ["#2b7bd6", "#e07b28"];
const names = ["AxiQuad plugin", "Stock Bullet"];
const find = selector => document.querySelector(selector);

find("h1").textContent = scene.title;
find("#story").textContent = scene.story;
find("#precision").textContent = scene.precision;

const camera = new AqCamera(scene.camera);
const player = new AqPlayer(find("#timeline"), scene.times, { speed: scene.speed });

scene.sides.forEach(({ meshes, bodies, trail }, side) => {
  const column = aqElement(find("#sides"), "section"), colour = colours[side];
  const heading = aqElement(column, "h2", { textContent: `${names[side]} ` });
  heading.style.color = colour;
  aqElement(heading, "small", { textContent: side ? scene.results[1].name : "exact shapes" });
  for (const body of bodies)
    Object.assign(body, body.moving ? { colour, banded: true }
      : body.shell ? { colour: "#8fa3ba", opacity: 0.2 } : { colour: "#d9dee6" });
  const ground = scene.ground.tile > 0 ? scene.ground : null;
  const view = new AqView(column, camera, { meshes, bodies, ground });
  player.follow(frame => {
    const recent = scene.times.findIndex(time => time > player.time - 4);
    const points = trail.slice(3 * recent, 3 * Math.floor(frame + 1));
    view.show(frame, { lines: [{ points, colour: `${colour}b0` }] });
  });
});

new AqPlot(find("#timeline"), player, {
  ...scene.plot,
  series: scene.sides.map(({ plotted }, side) =>
    ({ name: names[side], colour: colours[side], values: plotted })),
});

const table = aqElement(find("#figures"), "table"), header = aqElement(table, "tr");
for (const textContent of ["", ...scene.results[0].figures.map(({ name }) => name)])
  aqElement(header, "th", { textContent });
scene.results.forEach(({ name, figures }, rank) => {
  const row = aqElement(table, "tr");
  Object.assign(row.style, rank < 2 ? { color: colours[rank], fontWeight: 600 } : {});
  const cells = figures.map(({ value }) => value === null ? "lost"
    : value !== 0 && value < 1e-3 ? value.toExponential(1) : Number(value.toPrecision(3)));
  for (const textContent of [rank ? `Stock: ${name}` : name, ...cells])
    aqElement(row, "td", { textContent });
});

if (!player.pinned && !matchMedia("(prefers-reduced-motion)").matches) player.play();
