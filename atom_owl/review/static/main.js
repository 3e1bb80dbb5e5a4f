// What is shown and what is selected.

const state = { merge: null, selected: null, phase: 0, inQueue: false };
const trees = ["source", "merged", "target"].map((name) => new Tree(name));
const queue = new Queue();

function show(view) {
  const wasSelected = state.merge?.members.get(state.selected).map((concept) => state.merge.iris[concept]) ?? [];
  const merge = (state.merge = new Merge(view, state.merge));
  const names = { source: merge.sources.join(", "), merged: "", target: merge.target };
  document.title = byId("title").textContent = `${names.source} into ${names.target}`;
  for (const tree of trees) {
    tree.load(merge);
    const heading = byId(`${tree.name}-heading`);
    const size = `${formatted(tree.hierarchy.parents.size)} concepts`;
    heading.replaceChildren(heading.firstChild, html("small", {}, [names[tree.name], size].filter(Boolean).join(" · ")));
  }
  showSummary(merge);
  showDecisions();
  const again = wasSelected.map((iri) => merge.number.get(iri)).findLast((concept) => concept !== undefined);
  select(again ?? trees[1].rows[0].concept);
}

// Everything that follows the user's decisions without waiting for the merge.
function showDecisions() {
  queue.load(state.merge, currentChoices());
  if (!state.inQueue) showLists(state.merge);
  showControls();
}

function select(concept) {
  const { merge } = state;
  state.selected = merge.home[concept];
  for (const tree of trees) tree.reveal(state.selected);
  if (state.inQueue) return;
  showExplanation(merge, state.selected);
  showPhase(state.phase);
}

function showInTrees(concept) {
  if (state.inQueue) switchView(false);
  select(concept);
}

function switchView(toQueue) {
  state.inQueue = toQueue;
  document.body.classList.toggle("in-queue", toQueue);
  byId("to-queue").setAttribute("aria-pressed", toQueue);
  byId("to-trees").setAttribute("aria-pressed", !toQueue);
  if (toQueue) {
    queue.reveal();
    byId("question").focus();
  } else {
    showLists(state.merge);
    select(state.selected);
  }
}

function showPhase(phase) {
  state.phase = phase;
  [...byId("phases").children].forEach((button, at) => button.setAttribute("aria-pressed", at === phase));
  byId("caption").textContent = PHASES[phase][1];
  drawGraph(state.merge, state.selected, phase);
}

function pressAnywhere(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.matches("input, select")) return;
  if (event.key === "q" && !byId("views").hidden) switchView(!state.inQueue);
  if (event.key !== "/") return;
  event.preventDefault();
  byId("search").focus();
  byId("search").select();
}

function start(view) {
  ledger.start = view.choices;
  if (view.saved === false) ledger.saved = null;
  byId("phases").append(...PHASES.map(([name], at) => html("button", { type: "button", onclick: () => showPhase(at) }, name)));
  byId("to-queue").addEventListener("click", () => switchView(true));
  byId("to-trees").addEventListener("click", () => switchView(false));
  document.addEventListener("keydown", pressAnywhere);
  showLegend();
  setUpSearch(byId("search"), byId("results"), showInTrees);
  setUpControls();
  show(view);
  switchView(view.live === true && queue.question !== undefined);
  if (view.live) setUpDraft(view.draft);
  new ResizeObserver(() => state.inQueue || showPhase(state.phase)).observe(byId("graph"));
}

start(JSON.parse(byId("data").textContent));
