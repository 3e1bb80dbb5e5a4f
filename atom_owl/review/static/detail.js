// The explanation of the selected concept, with the decisions that would change it.

function showExplanation(merge, concept) {
  const [sentences, remedies] = merge.explanations[concept];
  const omissions = merge.omissions.filter(([subject]) => subject !== null && merge.home[subject] === concept);
  const synonyms = merge.synonyms[concept];
  const canBeAligned = merge.live === true && ["source", "dropped"].includes(merge.origin(concept));
  const omission = ([, axiom, reason]) => html("li", {}, html("code", {}, axiom), html("small", {}, `because ${reason}`));
  const content = html(
    "div",
    {},
    html("h3", {}, merge.mark(concept), merge.labels[concept]),
    html("small", {}, html("code", {}, merge.iris[concept])),
    synonyms !== undefined && html("p", {}, html("small", {}, `Also: ${synonyms.join("; ")}`)),
    sentences.map((sentence) => html("p", {}, merge.spell(sentence))),
    (remedies.length > 0 || canBeAligned) && html("h2", {}, merge.live ? "Overrule" : "To overrule, add to a decisions file"),
    html("ul", {}, remedies.map(([sentence, choice]) => html("li", {}, remedy(merge, sentence, choice)))),
    canBeAligned && correspondenceForm(merge, concept),
    omissions.length > 0 && html("h2", {}, "Omitted from the source"),
    html("ul", {}, omissions.map(omission)),
  );
  byId("explanation").replaceChildren(content);
  byId("explanation").scrollTop = 0;
}

function remedy(merge, sentence, choice) {
  if (!merge.live) {
    const lines = Object.entries(choice.entry).map(([key, value]) => `${key} = ${JSON.stringify(value)}`);
    return [merge.plain(sentence), html("pre", {}, [`[[${choice.action}]]`, ...lines].join("\n"))];
  }
  // A source concept has one equivalent, so a new choice replaces the earlier one.
  const isReplaced = ({ action, entry }) =>
    action === "choose" && choice.action === "choose" && entry.source === choice.entry.source;
  const choices = [...merge.choices.filter((earlier) => !isReplaced(earlier)), choice];
  return html("button", { type: "button", onclick: () => decide(choices) }, merge.plain(sentence));
}

function correspondenceForm(merge, concept) {
  const relations = { "=": "equals", "<": "is below", ">": "is above" };
  const options = Object.entries(relations).map(([value, words]) => html("option", { value }, words));
  const relation = html("select", { "aria-label": "Relation" }, options);
  const target = html("input", { "aria-label": "Target concept", placeholder: "a target concept", required: "" });
  const submit = (event) => {
    event.preventDefault();
    const entry = { source: merge.iris[concept], target: target.value.trim(), relation: relation.value };
    decide([...merge.choices, { action: "add", entry }]);
  };
  return html("form", { onsubmit: submit }, relation, target, html("button", {}, "Add"));
}
