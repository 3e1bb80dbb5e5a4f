// The explanation of the selected concept, with the decisions that would change it.

async function showExplanation(merge, concept) {
  // A live page asks for one explanation at a time, since all of them take longer than the merge.
  merge.explanations[concept] ??= await fetchExplanation(merge, concept);
  if (!merge.explanations[concept] || state.merge !== merge || state.selected !== concept) return;
  const hadFocus = byId("explanation").contains(document.activeElement);
  const [sentences, remedies, correspondences] = merge.explanations[concept];
  const omissions = merge.omissions.filter(([subject]) => subject !== null && merge.home[subject] === concept);
  const clashes = merge.clashes.filter(([subject]) => merge.home[subject] === concept);
  const synonyms = merge.otherNames(concept);
  const canBeAligned = merge.live === true && ["source", "dropped"].includes(merge.origin(concept));
  const omission = ([, axiom, reason]) => html("li", {}, html("code", {}, axiom), html("small", {}, `because ${reason}`));
  const content = html(
    "div",
    {},
    html("h3", {}, merge.mark(concept), merge.labels[concept]),
    html("small", {}, html("code", {}, merge.iris[concept])),
    synonyms.length > 0 && html("p", {}, html("small", {}, `Also: ${synonyms.join("; ")}`)),
    merge.origin(concept) === "unchosen" && html("p", {}, "It is not in the part of the source that the options chose."),
    sentences.map((sentence) => html("p", {}, merge.spell(sentence))),
    correspondences.length > 0 && html("h2", {}, "Correspondences"),
    html("ul", {}, correspondences.map((question) => html("li", {}, reopener(merge, question)))),
    clashes.length > 0 && html("h2", {}, "Clashes"),
    clashes.map((clash) => describeClash(merge, clash)),
    (remedies.length > 0 || canBeAligned) && html("h2", {}, merge.live ? "Overrule" : "To overrule, add to a decisions file"),
    html("ul", {}, remedies.map(([sentence, choice]) => html("li", {}, remedy(merge, sentence, choice)))),
    canBeAligned && correspondenceForm(merge, concept),
    omissions.length > 0 && html("h2", {}, "Omitted from the source"),
    html("ul", {}, omissions.map(omission)),
  );
  byId("explanation").replaceChildren(content);
  byId("explanation").scrollTop = 0;
  if (hadFocus) byId("explanation").querySelector("a")?.focus();
}

function reopener(merge, question) {
  const [cell] = question.options;
  const { state, text } = queue.answers.verdict(question);
  const standing = state !== "open" ? `Your answer: ${text}` : `${TOPICS[question.topic]}, ${percent(cell.confidence)} sure`;
  return [
    html("button", { type: "button", onclick: () => queue.reopen(question) }, "Reopen"),
    ` ${merge.label(question.source)} is ${optionText(merge, cell)}`,
    html("small", {}, standing),
  ];
}

function remedy(merge, sentence, choice) {
  if (!merge.live) return [merge.plain(sentence), html("pre", {}, asToml(choice))];
  const overrule = () => decide(merge.plain(sentence), (earlier) => isOverruled(earlier, choice), [choice]);
  return html("button", { type: "button", onclick: overrule }, merge.plain(sentence));
}

// A source concept has one equivalent, and a pair is either accepted or rejected.
function isOverruled(earlier, choice) {
  if (earlier.about[0] !== choice.about[0]) return false;
  if (["allow", "deny"].includes(choice.action)) return earlier.about.join(" ") === choice.about.join(" ");
  const fuses = ({ action, entry }) => action === "choose" || (action === "add" && (entry.relation ?? "=") === "=");
  const isOnPair = ({ action }) => ["add", "choose", "reject"].includes(action);
  const isSamePair = earlier.about[1] === choice.about[1] && isOnPair(earlier) && isOnPair(choice);
  return isSamePair || (fuses(earlier) && fuses(choice));
}

function correspondenceForm(merge, concept) {
  const relations = { "=": "equals", "<": "is below", ">": "is above" };
  const options = Object.entries(relations).map(([value, words]) => html("option", { value }, words));
  const relation = html("select", { "aria-label": "Relation" }, options);
  const target = html("input", { "aria-label": "Target concept", placeholder: "a target concept", required: "" });
  const submit = (event) => {
    event.preventDefault();
    const added = addition(merge.iris[concept], relation.value, target.value.trim());
    decide(`${merge.labels[concept]} ${relations[relation.value]} ${target.value.trim()}`, () => false, [added]);
  };
  return html("form", { onsubmit: submit }, relation, target, html("button", {}, "Add"));
}
