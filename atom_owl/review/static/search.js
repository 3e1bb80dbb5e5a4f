// Search over labels, synonyms and IRIs.

const MOST_RESULTS = 40;
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").replaceAll("_", " ").toLowerCase();

// The best hit for each merged concept: a whole name before its start, and that before a part.
function search(merge, text) {
  merge.searchable ??= merge.iris.flatMap((iri, concept) => [
    [folded(merge.labels[concept]), concept, merge.labels[concept], 0],
    ...(merge.synonyms[concept] ?? []).map((synonym) => [folded(synonym), concept, synonym, 0.5]),
    [folded(iri), concept, iri, 3],
  ]);
  const wanted = folded(text.trim());
  const best = new Map();
  for (const [name, concept, shown, penalty] of wanted ? merge.searchable : []) {
    const at = name.indexOf(wanted);
    if (at < 0) continue;
    const rank = penalty + (name === wanted ? 0 : at === 0 ? 1 : 2) + name.length / 1e4;
    const home = merge.home[concept];
    if (!(best.get(home)?.rank <= rank)) best.set(home, { rank, home, shown });
  }
  return [...best.values()].sort((a, b) => a.rank - b.rank).slice(0, MOST_RESULTS);
}

function setUpSearch(currentMerge) {
  const input = byId("search");
  const list = byId("results");
  let hits = [];
  let cursor = 0;

  const setOpen = (isOpen) => {
    list.hidden = !isOpen;
    input.setAttribute("aria-expanded", isOpen);
  };
  const take = (hit) => {
    setOpen(false);
    select(hit.home);
  };
  const option = (merge) => (hit, at) =>
    html(
      "li",
      { id: `result-${at}`, role: "option", "aria-selected": at === cursor, onmousedown: () => take(hit) },
      merge.mark(hit.home),
      merge.labels[hit.home],
      hit.shown !== merge.labels[hit.home] && html("small", {}, hit.shown),
    );
  const draw = () => {
    const nothing = html("li", {}, html("small", {}, "No concept matches."));
    list.replaceChildren(...(hits.length ? hits.map(option(currentMerge())) : [nothing]));
    setOpen(input.value.trim() !== "");
    input.setAttribute("aria-activedescendant", `result-${cursor}`);
    byId(`result-${cursor}`)?.scrollIntoView({ block: "nearest" });
  };
  const refresh = () => {
    hits = search(currentMerge(), input.value);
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
      take(hits[cursor]);
    } else if (event.key === "Escape") {
      setOpen(false);
    }
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target.matches("input")) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
}
