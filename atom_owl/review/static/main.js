// What is shown and what is selected.

const state = { merge: null, selected: null, phase: 0 };
const trees = ["source", "merged", "target"].map((name) => new Tree(name));

function show(view) {
  const wasSelected = state.merge?.members.get(state.selected).map((concept) => state.merge.iris[concept]) ?? [];
  const merge = (state.merge = new Merge(view));
  const names = { source: merge.sources.join(", "), merged: "", target: merge.target };
  document.title = byId("title").textContent = `${names.source} into ${names.target}`;
  for (const tree of trees) {
    tree.load(merge);
    const heading = byId(`${tree.name}-heading`);
    const size = `${formatted(tree.hierarchy.parents.size)} concepts`;
    heading.replaceChildren(heading.firstChild, html("small", {}, [names[tree.name], size].filter(Boolean).join(" · ")));
  }
  showSummary(merge);
  showLists(merge);
  showControls(merge);
  const again = wasSelected.map((iri) => merge.iris.indexOf(iri)).findLast((concept) => concept >= 0);
  select(again ?? trees[1].rows[0].concept);
}

function select(concept) {
  const { merge } = state;
  const hadFocus = byId("explanation").contains(document.activeElement);
  state.selected = merge.home[concept];
  for (const tree of trees) tree.reveal(state.selected);
  showExplanation(merge, state.selected);
  showPhase(state.phase);
  if (hadFocus) byId("explanation").querySelector("a")?.focus();
}

function showPhase(phase) {
  state.phase = phase;
  [...byId("phases").children].forEach((button, at) => button.setAttribute("aria-pressed", at === phase));
  byId("caption").textContent = PHASES[phase][1];
  drawGraph(state.merge, state.selected, phase);
}

byId("phases").append(...PHASES.map(([name], at) => html("button", { type: "button", onclick: () => showPhase(at) }, name)));
showLegend();
setUpSearch(() => state.merge);
show(JSON.parse(byId("data").textContent));
if (state.merge.live) setUpLive();
new ResizeObserver(() => showPhase(state.phase)).observe(byId("graph"));
