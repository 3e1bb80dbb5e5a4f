// A source entity and a target entity side by side.

const MOST_PATHS = 3;
const MOST_NAMES = 8;

// What the page knows of an entity in one input. `side` is source or target.
function describe(merge, iri, side) {
  const concept = merge.number.get(iri);
  if (concept === undefined) return { iri, paths: [], children: [], links: [], ...merge.entities[iri] };
  // With several sources, a cell may lead to a concept of an earlier one.
  const hierarchy = [side, "source", "merged"].map((name) => merge.hierarchies[name]).find((h) => h.parents.has(concept));
  const named = (concepts) => concepts.map((other) => merge.labels[other]);
  return {
    iri,
    kind: "concept",
    facts: {},
    label: merge.labels[concept],
    synonyms: merge.synonyms[concept] ?? [],
    definitions: merge.definitions[concept] ?? [],
    paths: hierarchy.parents.get(concept).map((parent) => named(hierarchy.pathTo(parent))),
    links: (merge.links[concept] ?? []).map(([relation, other]) => [relation, merge.labels[other]]),
    children: named(hierarchy.children.get(concept) ?? []).sort(byName),
  };
}

// A capital begins a word too, as in ConferenceMember.
const WORD = /(\p{Lu}+(?!\p{Ll})|\p{L}[\p{Ll}\p{Lo}\p{M}]*|\p{N}+)/u;
const wordsOf = ({ label, synonyms }) => new Set([label, ...synonyms].flatMap((name) => name.split(WORD).map(folded)));

// Marks the words of a name that the other side has too. Splitting puts words at odd positions.
const withShared = (name, words) =>
  name.split(WORD).map((part, at) => (at % 2 && words.has(folded(part)) ? html("mark", {}, part) : breakable(part)));

function listed(items, most, separator) {
  const more = items.length > most && html("small", {}, ` and ${formatted(items.length - most)} more`);
  return items.length > 0 && [items.slice(0, most).map((item, at) => [at > 0 && separator, item]), more];
}

function pathLine(labels) {
  const steps = labels.slice(0, -1).map((label) => [breakable(label), html("span", { "aria-hidden": true }, " › ")]);
  return html("p", { class: "path" }, steps, html("b", {}, breakable(labels.at(-1))));
}

const linkLine = ([relation, label]) => [html("small", {}, `${relation} `), breakable(label)];

function comparisonTable(source, target) {
  const sides = target ? [source, target] : [source];
  const shared = (at) => (target ? wordsOf(sides[1 - at]) : new Set());
  const row = (heading, show, isNeeded = false) => {
    const cells = sides.map(show);
    const cell = (content) => html("td", {}, content || html("small", {}, "none"));
    return (isNeeded || cells.some(Boolean)) && html("tr", {}, html("th", { scope: "row" }, heading), cells.map(cell));
  };
  const head = ({ label, iri, kind }, at) =>
    html(
      "th",
      { scope: "col", class: at ? "target" : "source" },
      html("span", { class: "side" }, `${at ? "Target" : "Source"} ${kind}`),
      html("span", { class: "name" }, withShared(label, shared(at))),
      html("code", {}, iri),
    );
  const above = ({ paths }) => listed(paths.map(pathLine), MOST_PATHS, false) || html("small", {}, "the top level");
  return html(
    "table",
    { class: "comparison" },
    html("thead", {}, html("tr", {}, html("td"), sides.map(head))),
    html(
      "tbody",
      {},
      source.kind === "concept" && row("Under", above),
      Object.keys(source.facts).map((fact) => row(fact, ({ facts }) => listed(facts[fact], MOST_NAMES, "; "))),
      row("Definition", ({ definitions }) => listed(definitions.map((text) => html("p", {}, text)), 2, false), true),
      row("Also called", ({ synonyms }, at) => listed(synonyms.map((s) => withShared(s, shared(at))), MOST_NAMES, "; ")),
      row("Linked", ({ links }) => listed(links.map(linkLine), MOST_NAMES, "; ")),
      row("Below it", ({ children }) => listed(children.map(breakable), MOST_NAMES, "; ")),
    ),
  );
}
