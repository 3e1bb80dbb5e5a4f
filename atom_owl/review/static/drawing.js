// A concept's neighbourhood in the integrated concept graph, phase by phase.

const PHASES = [
  ["Integrate", "Step 1: equivalent concepts become one node, and the edges of both inputs and of the alignment are laid over them."],
  ["Cycles", "Step 2.1: each cycle across the inputs loses one source edge."],
  ["Target edges", "Step 2.2: target edges and is-a correspondences are taken over. A target edge gives way where exactly one longer path implies it."],
  ["Source edges", "Step 2.3: source edges are followed up from what needs a place, until the target takes over. The rest is dropped."],
  ["Inverse is-a", "Step 2.5: a concept that the target divides more finely hands its instances over, and its (others) takes the rest."],
  ["Result", "The merged hierarchy."],
];
const [CYCLES, TARGET_EDGES, SOURCE_EDGES, SPLITS, RESULT] = [1, 2, 3, 4, 5];
// Each kind of edge borrows the colour of an origin, and has its own dashes in page.css.
const EDGE_KINDS = { target: "target edge", source: "source edge", both: "is-a", new: "inverse is-a" };
const NODE_HEIGHT = 32;

// Every edge by the concepts at its ends, with the phase that settles it and whether it stays.
function edgesOf(merge) {
  if (merge.edges) return merge.edges;
  const { home, hierarchies } = merge;
  const cut = new Set(merge.decisions.filter(([kind]) => kind === "cycle").map(([, a, b]) => `${home[a]} ${home[b]}`));
  const pairs = new Set();
  merge.edges = new Map();
  const add = (kind, child, parent, phase) => {
    const [from, to] = [home[child], home[parent]];
    if (from === to || pairs.has(`${kind} ${from} ${to}`)) return;
    pairs.add(`${kind} ${from} ${to}`);
    const isSplit = kind === "new";
    const kept = isSplit || (hierarchies.merged.parents.get(from) ?? []).includes(to);
    const edge = { kind, from, to, kept, isSplit, phase: cut.has(`${from} ${to}`) && !isSplit ? CYCLES : phase };
    addTo(merge.edges, from, edge);
    addTo(merge.edges, to, edge);
    return edge;
  };
  const each = (name, visit) => hierarchies[name].parents.forEach((above, c) => above.forEach((p) => visit(c, p)));
  each("target", (child, parent) => add("target", child, parent, TARGET_EDGES));
  each("source", (child, parent) => {
    const edge = add("source", child, parent, SOURCE_EDGES);
    if (edge?.kept && hierarchies.target.parents.get(edge.from)?.length) edge.phase = TARGET_EDGES;
  });
  for (const [child, parent] of merge.isA) add("both", child, parent, TARGET_EDGES);
  for (const [kind, concept, other] of merge.decisions) if (kind === "split") add("new", concept, other, SPLITS);
  each("merged", (child, parent) => {
    if (["target", "source", "both"].some((kind) => pairs.has(`${kind} ${child} ${parent}`))) return;
    const edge = add("both", child, parent, SPLITS);
    if (edge) edge.isLate = true;
  });
  return merge.edges;
}

// Up to four rows: grandparents, parents, the concept with those it is split into, and children.
function neighbourhood(merge, focus, perRow) {
  const edges = edgesOf(merge);
  const placed = new Set([focus]);
  let leftOut = 0;
  const row = (starts, pick, room = perRow) => {
    const found = starts.flatMap((start) => (edges.get(start) ?? []).flatMap((edge) => pick(edge, start)));
    const fresh = [...new Set(found)].filter((concept) => !placed.has(concept));
    leftOut += Math.max(0, fresh.length - room);
    fresh.slice(0, room).forEach((concept) => placed.add(concept));
    return fresh.slice(0, room);
  };
  const up = (edge, start) => (edge.from === start && !edge.isSplit ? [edge.to] : []);
  const down = (edge, start) => (edge.to === start && !edge.isSplit ? [edge.from] : []);
  const parents = row([focus], up);
  const beside = row([focus], (edge) => (edge.isSplit ? [edge.from, edge.to] : []), perRow - 1);
  const children = row([focus], down);
  beside.splice(beside.length >> 1, 0, focus);
  const rows = [row(parents, up), parents, beside, children].filter((concepts) => concepts.length);
  const among = [...placed].flatMap((c) => (edges.get(c) ?? []).filter((e) => e.from === c && placed.has(e.to)));
  return { rows, edges: among, leftOut };
}

function drawGraph(merge, focus, phase) {
  const canvas = byId("graph");
  const { width, height } = canvas.getBoundingClientRect();
  const { rows, edges, leftOut } = neighbourhood(merge, focus, Math.max(3, Math.floor(width / 115)));
  const gap = Math.min(90, (height - NODE_HEIGHT - 30) / Math.max(1, rows.length - 1));
  const places = new Map();
  rows.forEach((concepts, level) => {
    const slot = Math.min(230, width / concepts.length);
    concepts.forEach((concept, column) => {
      const x = width / 2 + (column - (concepts.length - 1) / 2) * slot;
      const y = height / 2 - 4 + (level - (rows.length - 1) / 2) * gap;
      places.set(concept, { x, y, level, half: Math.min(140, slot - 12) / 2 });
    });
  });
  const shown = edges.filter((e) => (phase === RESULT ? e.kept && !e.isSplit : !e.isLate || phase >= SPLITS));
  const parallel = new Map();
  for (const edge of shown) addTo(parallel, [edge.from, edge.to].sort().join(), edge);
  const curves = [...parallel.values()].flatMap((group) =>
    group.map((edge, at) => drawEdge(edge, places, (at - (group.length - 1) / 2) * 16, phase)),
  );
  const nodes = [...places].map(([concept, place]) => drawNode(merge, concept, place, concept === focus, phase));
  const more = leftOut > 0 && svg("text", { class: "more", x: width, y: height - 3 }, `${leftOut} more not drawn`);
  canvas.replaceChildren(svg("g", {}, arrowHeads(), curves, nodes, more));
}

function arrowHeads() {
  const shape = { viewBox: "0 0 8 8", refX: 7, refY: 4, markerWidth: 8, markerHeight: 8, markerUnits: "userSpaceOnUse" };
  return Object.keys(EDGE_KINDS).map((kind) =>
    svg("marker", { id: `head-${kind}`, orient: "auto", ...shape }, svg("path", { class: `head ${kind}`, d: "M0 0L8 4L0 8z" })),
  );
}

function drawEdge(edge, places, shift, phase) {
  const [from, to] = [places.get(edge.from), places.get(edge.to)];
  const rise = Math.sign(to.y - from.y);
  const lean = Math.max(-30, Math.min(30, (to.x - from.x) / 5));
  const start = [from.x + shift + lean, from.y + ((rise || 1) * NODE_HEIGHT) / 2];
  const end = [to.x + shift - lean, to.y - ((rise || -1) * NODE_HEIGHT) / 2];
  // An edge within a row dips below it, and one that skips a row swings around it.
  const swing = Math.abs(from.level - to.level) > 1 ? (from.x + to.x > 2 * [...places.values()][0].x ? 190 : -190) : 0;
  const control = [(start[0] + end[0]) / 2 + swing, (start[1] + end[1]) / 2 + (rise ? 0 : 34)];
  const state = phase < edge.phase ? "" : edge.kept ? "kept" : "gone";
  const middle = [0, 1].map((axis) => (start[axis] + 2 * control[axis] + end[axis]) / 4);
  return [
    svg(
      "path",
      { class: `edge ${edge.kind} ${state}`, d: `M${start}Q${control} ${end}`, "marker-end": `url(#head-${edge.kind})` },
      svg("title", {}, EDGE_KINDS[edge.kind]),
    ),
    state === "gone" && svg("text", { class: "cross", x: middle[0], y: middle[1] + 4 }, "×"),
  ];
}

function drawNode(merge, concept, { x, y, half }, isFocus, phase) {
  const origin = merge.origin(concept);
  // Until step 2.5, the place of an (others) is that of the concept which it replaces.
  const earlier = origin === "new" && phase < SPLITS ? merge.members.get(concept)[1] : concept;
  if (earlier === undefined || (["dropped", "unchosen"].includes(origin) && phase === RESULT && !isFocus)) return null;
  const isGone = origin === "dropped" && phase >= SOURCE_EDGES;
  const shownAs = earlier !== concept || (origin === "dropped" && !isGone) ? "source" : origin;
  const lines = wrap(merge.labels[earlier], Math.floor(half / 3.4));
  const text = (line, at) => svg("text", { x, y: y + 4 + (at - (lines.length - 1) / 2) * 13 }, line);
  return svg(
    "g",
    { class: `node ${shownAs} ${isFocus ? "focus" : ""} ${isGone ? "gone" : ""}`, onclick: () => select(concept) },
    svg("title", {}, merge.labels[earlier]),
    svg("rect", { x: x - half, y: y - NODE_HEIGHT / 2, width: 2 * half, height: NODE_HEIGHT, rx: 6 }),
    lines.map(text),
    svg("circle", { cx: x - half + 2, cy: y - NODE_HEIGHT / 2 + 2, r: 7 }),
    svg("text", { class: "badge", x: x - half + 2, y: y - NODE_HEIGHT / 2 + 5.5 }, ORIGINS[shownAs][0]),
  );
}

function wrap(text, room) {
  if (text.length <= room) return [text];
  const space = Math.max(text.lastIndexOf(" ", room), text.lastIndexOf("_", room - 1));
  const end = space > 4 ? space + 1 : room;
  const rest = text.slice(end);
  return [text.slice(0, end), rest.length > room ? `${rest.slice(0, room - 1)}…` : rest];
}

function showLegend() {
  const origins = Object.entries(ORIGINS).map(([origin, [symbol, meaning]]) =>
    html("span", {}, html("span", { class: `mark ${origin}` }, symbol), meaning),
  );
  const edges = Object.entries(EDGE_KINDS).map(([kind, meaning], at) =>
    html(
      "span",
      { class: at ? undefined : "first-edge" },
      svg("svg", { width: 26, height: 8 }, svg("path", { class: `edge ${kind}`, d: "M1 4H26" })),
      meaning,
    ),
  );
  byId("legend").replaceChildren(...origins, ...edges);
}
