// The summary, the chart, and the lists of what needs a look.

const LIST_PAGE = 100;

function showSummary(merge) {
  const { counts, metrics } = merge;
  const tile = (number, name, kind) => html("div", { class: kind }, html("b", {}, formatted(number)), name);
  const verdict = ([name, title, violations]) =>
    html(
      "span",
      { class: violations ? "dropped" : "both", title: violations ? `Breaks in ${violations} places: ${title}` : title },
      `${violations ? "✗" : "✓"} ${name}`,
    );
  const rows = merge.summary.map(([heading, text]) => [html("dt", {}, heading), html("dd", {}, text)]);
  byId("summary").replaceChildren(
    html(
      "div",
      { class: "tiles" },
      tile(counts.concepts, "concepts"),
      tile(counts.fused, "fused", "both"),
      tile(counts.added, "added", "source"),
      tile(counts.dropped, "dropped", "dropped"),
    ),
    html("div", { class: "verdicts" }, merge.properties.map(verdict)),
    html("p", { class: "coherence" }, html("b", {}, `Coherence: ${merge.coherence[0]}.`), ` ${capitalised(merge.coherence[1])}`),
    html("details", {}, html("summary", {}, "All figures"), html("dl", {}, rows)),
  );
  byId("chart").replaceChildren(
    ...bars("Concepts", counts.concepts, metrics.full_concepts),
    ...bars("Paths to leaves", metrics.merged_leaf_paths, metrics.full_leaf_paths),
  );
}

function bars(title, ours, full) {
  const bar = (name, value) =>
    html(
      "div",
      { class: `bar ${name}` },
      html("span", {}, name),
      html("span", {}, html("i", { style: `width: ${(100 * value) / Math.max(ours, full, 1)}%` })),
      html("span", {}, formatted(value)),
    );
  return [html("p", {}, title), bar("this", ours), bar("full", full)];
}

function showLists(merge) {
  const decided = (...kinds) => merge.decisions.filter(([kind]) => kinds.includes(kind));
  const pair = (joint) => ([, concept, other]) => merge.spell(other === null ? [concept] : [concept, joint, other]);
  const omission = ([subject, axiom, reason]) => [
    subject !== null && [merge.spell([subject]), html("br")],
    html("code", {}, axiom),
    html("small", {}, reason),
  ];
  const lists = [
    ["Your decisions", currentChoices(), (choice) => describeChoice(merge, choice)],
    ["Warnings", merge.warnings, (warning) => merge.inLabels(warning)],
    ["Clashes", merge.clashes, (clash) => describeClash(merge, clash)],
    ["Unplaced concepts", [...merge.unplaced], (concept) => merge.spell([concept])],
    ["Matched properties and individuals", [...merge.questions, ...merge.others].filter(({ source }) => !merge.number.has(source)), (question) => reopener(merge, question)],
    ["Dropped concepts", decided("dropped"), pair("")],
    ["Cycles", decided("cycle", "equivalent"), pair(" under ")],
    ["Guard decisions", decided("path-guard", "disjointness-guard", "protected", "repair", "settled"), pair(" under ")],
    ["Ambiguous matches", decided("ambiguous"), pair(" or ")],
    ["Refined target edges", decided("refined"), pair(" under ")],
    ["Omitted axioms", merge.omissions, omission],
    ["Skipped correspondences", merge.skipped, ([place, cell, reason]) => [cell, html("small", {}, `${place}: ${reason}`)]],
  ];
  const box = byId("lists");
  const isOpen = new Map([...box.children].map((list) => [list.dataset.title, list.open]));
  box.replaceChildren(
    ...lists
      .filter(([, entries], position) => entries.length || position > 3)
      .map(([title, entries, show]) => {
        const openAtFirst = entries.length > 0 && entries.length <= 6;
        return lazyList(title, entries, show, isOpen.get(title) ?? openAtFirst);
      }),
  );
}

function lazyList(title, entries, show, isOpen) {
  const items = html("ul");
  const more = html("button", { type: "button", onclick: () => extend() }, "Show more");
  const extend = () => {
    const shown = items.children.length;
    items.append(...entries.slice(shown, shown + LIST_PAGE).map((entry) => html("li", {}, show(entry))));
    more.hidden = items.children.length === entries.length;
  };
  if (isOpen) extend();
  return html(
    "details",
    { "data-title": title, open: isOpen ? "" : undefined, ontoggle: () => items.children.length || extend() },
    html("summary", { class: entries.length ? "" : "empty" }, title, html("b", {}, formatted(entries.length))),
    items,
    more,
  );
}

function describeClash(merge, [concept, axioms, remedy]) {
  return html(
    "div",
    { class: "clash" },
    html("p", {}, "These made ", concept === null ? "the result inconsistent:" : [merge.spell([concept]), " unsatisfiable:"]),
    html("ol", {}, axioms.map((axiom) => html("li", {}, axiom))),
    html("small", {}, capitalised(remedy)),
  );
}

function choiceParts(merge, { action, entry, about }) {
  const joint = action === "add" ? ` ${entry.relation ?? "="} ` : ", ";
  const names = about.filter(Boolean).map((iri) => merge.number.get(iri) ?? merge.label(iri));
  return [`${action} `, ...names.flatMap((name, at) => (at ? [joint, name] : [name]))];
}

function describeChoice(merge, choice) {
  const parts = choiceParts(merge, choice);
  const remove = () => decide(`Remove “${merge.plain(parts)}”`, (other) => other === choice, []);
  return [merge.spell(parts), " ", merge.live === true && html("button", { type: "button", onclick: remove }, "Remove")];
}
