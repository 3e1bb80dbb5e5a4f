// Search over labels, synonyms and IRIs.

const MOST_RESULTS = 40;
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").replaceAll("_", " ").toLowerCase();

// The best hit for each merged concept: a whole name before its start, and that before a part.
function search(merge, text, isWanted) {
  merge.searchable ??= merge.iris.flatMap((iri, concept) => [
    [folded(merge.labels[concept]), concept, merge.labels[concept], 0],
    ...(merge.synonyms[concept] ?? []).map((synonym) => [folded(synonym), concept, synonym, 0.5]),
    [folded(iri), concept, iri, 3],
  ]);
  const wanted = folded(text.trim());
  const best = new Map();
  for (const [name, concept, shown, penalty] of wanted ? merge.searchable : []) {
    const at = name.indexOf(wanted);
    if (at < 0 || !isWanted(concept)) continue;
    const rank = penalty + (name === wanted ? 0 : at === 0 ? 1 : 2) + name.length / 1e4;
    const home = merge.home[concept];
    if (!(best.get(home)?.rank <= rank)) best.set(home, { rank, home, shown });
  }
  return [...best.values()].sort((a, b) => a.rank - b.rank).slice(0, MOST_RESULTS);
}

// Makes an input and a list a combo box, which calls `onTake` with the concept that is chosen.
function setUpSearch(input, list, onTake, isWanted = () => true) {
  let hits = [];
  let cursor = 0;

  const setOpen = (isOpen) => {
    list.hidden = !isOpen;
    input.setAttribute("aria-expanded", isOpen);
  };
  const take = (hit, event) => {
    event.preventDefault();
    setOpen(false);
    onTake(hit.home);
  };
  const option = (merge) => (hit, at) =>
    html(
      "li",
      { id: `${list.id}-${at}`, role: "option", "aria-selected": at === cursor, onmousedown: (event) => take(hit, event) },
      merge.mark(hit.home),
      merge.labels[hit.home],
      hit.shown !== merge.labels[hit.home] && html("small", {}, hit.shown),
    );
  const draw = () => {
    const nothing = html("li", { role: "option", "aria-disabled": true }, html("small", {}, "No concept matches."));
    list.replaceChildren(...(hits.length ? hits.map(option(state.merge)) : [nothing]));
    setOpen(input.value.trim() !== "");
    input.setAttribute("aria-activedescendant", hits.length ? `${list.id}-${cursor}` : "");
    byId(`${list.id}-${cursor}`)?.scrollIntoView({ block: "nearest" });
  };
  const refresh = () => {
    hits = search(state.merge, input.value, isWanted);
    cursor = 0;
    draw();
  };

  input.addEventListener("input", refresh);
  input.addEventListener("focus", refresh);
  input.addEventListener("blur", () => setOpen(false));
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: hits.length - 1 }[event.key];
    if (step !== undefined && hits.length) {
      event.preventDefault();
      cursor = (cursor + step) % hits.length;
      draw();
    } else if (event.key === "Enter" && hits.length) {
      take(hits[cursor], event);
    } else if (event.key === "Escape") {
      setOpen(false);
    }
  });
}
