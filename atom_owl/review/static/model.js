// The merge as review/view.py describes it. A concept is a number, and its home is the merged
// concept that it has become.

const ORIGINS = {
  both: ["=", "fused"],
  target: ["T", "from the target"],
  source: ["S", "from the source"],
  new: ["N", "newly made"],
  dropped: ["×", "dropped"],
  unchosen: ["–", "not chosen"],
};

class Hierarchy {
  constructor(rows) {
    this.parents = new Map();
    this.children = new Map();
    for (const [concept, ...parents] of rows) {
      const known = this.parents.get(concept) ?? [];
      const added = parents.filter((parent) => parent !== concept && !known.includes(parent));
      this.parents.set(concept, [...known, ...added]);
      for (const parent of added) addTo(this.children, parent, concept);
    }
    this.findTops();
  }

  // Also notes one shortest way up from each concept. A cycle with nothing above it gets a top too.
  findTops() {
    this.tops = [];
    this.wayUp = new Map();
    const descend = (starts) => {
      const queue = [...starts];
      for (const top of starts) {
        this.tops.push(top);
        this.wayUp.set(top, null);
      }
      for (const concept of queue) {
        for (const child of this.children.get(concept) ?? []) {
          if (this.wayUp.has(child)) continue;
          this.wayUp.set(child, concept);
          queue.push(child);
        }
      }
    };
    const all = [...this.parents.keys()];
    descend(all.filter((concept) => !this.parents.get(concept).length));
    for (const concept of all) if (!this.wayUp.has(concept)) descend([concept]);
  }

  pathTo(concept) {
    const path = [];
    for (let step = concept; step !== null; step = this.wayUp.get(step)) path.push(step);
    return path.reverse();
  }
}

class Merge {
  // `earlier` lends the hierarchies that have not changed.
  constructor(view, earlier) {
    Object.assign(this, view, { view });
    this.hierarchies = Object.fromEntries(
      Object.entries(view.trees).map(([name, rows]) => [name, rows === earlier?.trees[name] ? earlier.hierarchies[name] : new Hierarchy(rows)]),
    );
    this.number = new Map(view.iris.map((iri, concept) => [iri, concept]));
    this.unplaced = new Set(view.unplaced);
    this.explanations = { ...view.explanations };
    this.members = new Map();
    view.home.forEach((home, concept) => addTo(this.members, home, concept));
  }

  origin(concept) {
    const origin = this.origins[concept];
    // The concept that an (others) replaces is the source's.
    return origin === "new" && this.home[concept] !== concept ? "source" : origin;
  }

  // Properties and individuals have no number, and are known only where a question names them.
  label(iri) {
    return this.labels[this.number.get(iri)] ?? this.entities[iri]?.label ?? iri;
  }

  // A concept and all that is above it in the result, by IRI.
  lineage(iri) {
    const above = new Set([this.number.get(iri)]);
    for (const concept of above) for (const parent of this.hierarchies.merged.parents.get(concept) ?? []) above.add(parent);
    return [...above].map((concept) => this.iris[concept]);
  }

  // Every other name of a merged concept, from whichever input.
  otherNames(home) {
    const names = this.members.get(home).flatMap((member) => [this.labels[member], ...(this.synonyms[member] ?? [])]);
    return [...new Set(names)].filter((name) => name !== this.labels[home]);
  }

  // A message with labels in place of its IRIs.
  inLabels(message) {
    return message.replace(/<([^\s<>]+)>/g, (whole, iri) => (this.label(iri) === iri ? whole : `“${this.label(iri)}”`));
  }

  mark(concept) {
    const origin = this.origin(concept);
    const [symbol, meaning] = ORIGINS[origin];
    return html("span", { class: `mark ${origin}`, role: "img", title: meaning, "aria-label": meaning }, symbol);
  }

  // A part of a sentence is text, or a concept that becomes a link.
  spell(parts) {
    const follow = (concept) => (event) => {
      event.preventDefault();
      showInTrees(concept);
    };
    return parts.map((part) =>
      typeof part === "number"
        ? html("a", { href: "#", title: this.iris[part], onclick: follow(part) }, this.labels[part])
        : part,
    );
  }

  plain(parts) {
    return parts.map((part) => (typeof part === "number" ? this.labels[part] : part)).join("");
  }
}
