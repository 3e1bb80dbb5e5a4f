// The question at hand: what is compared, what can be chosen, and the buttons that answer.

const KEY_CAPS = { ArrowLeft: "←", ArrowRight: "→", "Shift+A": "⇧A", "Shift+R": "⇧R" };
const percent = (share) => `${Math.round(100 * share)}%`;
const keyCap = (key) => html("kbd", { "aria-hidden": true }, key);

function questionPanel(queue) {
  const { merge, question, option } = queue;
  const source = describe(merge, question.source, "source");
  const target = option && describe(merge, option.target, "target");
  const verdict = queue.answers.verdict(question);
  const refusal = queue.refusals.get(keyOf(question));
  const hasChoice = seeksParent(question) || queue.options.length > 1;
  return [
    html(
      "div",
      { class: "asking" },
      contextLine(queue),
      html("h2", { id: "asked" }, wordingOf(merge, question)),
      verdict.state !== "open" && html("p", { class: `note ${verdict.state}` }, `${SIGNS[verdict.state]} ${source.label}: ${verdict.text}`),
      refusal !== undefined && html("p", { class: "note rejected" }, refusal),
      !seeksParent(question) && grounds(question.options[0]),
      stakes(queue),
      hasChoice && html("div", { class: "options", role: "group", "aria-label": "Options" }, queue.options.map((each, at) => optionRow(queue, each, at))),
      source.kind === "concept" && otherOption(queue),
    ),
    html("div", { class: "compared", tabindex: 0, role: "group", "aria-label": "Side by side" }, comparisonTable(source, target)),
  ];
}

const actionBar = (queue) => html("div", { class: "actions" }, queue.actions().map(actionButton));

function contextLine({ question, at, items }) {
  const topic = `${TOPICS[question.topic]}${isGroup(question) ? ` · a group of ${formatted(question.members.length)}` : ""}`;
  return html("p", { class: "context" }, html("span", {}, topic), `${formatted(at + 1)} of ${formatted(items.length)}`);
}

// What depends on the answer, and the way to the questions that one answer can settle with this one.
function stakes(queue) {
  const { merge, question } = queue;
  const [shared] = sharedBy(merge, question);
  const alike = queue.items.filter((item) => item.topic === question.topic && !isGroup(item) && sharedBy(merge, item)[0] === shared);
  const what = `Group with ${counted(alike.length - 1, "other")} like it`;
  return html(
    "p",
    { class: "grounds stakes" },
    html("b", {}, `${counted(question.affected, "concept")} ${question.affected === 1 ? "depends" : "depend"} on this`),
    html("span", {}, `Expected harm ${harmText(question.harm)}`),
    alike.length > 1 && html("button", { type: "button", id: "to-group", onclick: () => queue.toggleGroups() }, what, keyCap("G")),
  );
}

function wordingOf(merge, question) {
  const name = (iri, side) => html("b", { class: side }, breakable(merge.label(iri)));
  if (seeksParent(question)) return ["Where does ", name(question.source, "source"), " belong?"];
  const [{ relation, target }] = question.options;
  return ["Is ", name(question.source, "source"), ` ${RELATIONS[relation]} `, name(target, "target"), "?"];
}

function grounds({ confidence, reason }) {
  return html(
    "p",
    { class: "grounds" },
    html("span", { class: "gauge" }, html("i", { style: `width: ${percent(confidence)}` })),
    html("b", {}, `${percent(confidence)} sure`),
    html("span", {}, capitalised(reason)),
  );
}

function optionRow(queue, option, at) {
  const { relation, target, reason } = option;
  return html(
    "button",
    { type: "button", id: `option-${at}`, "aria-current": option === queue.option, onclick: () => queue.preview(at) },
    keyCap(at + 1),
    html("span", { class: "what" }, html("small", {}, `${RELATIONS[relation]} `), queue.merge.label(target)),
    html("small", { class: "why", title: reason }, queue.question.topic === "broad" && !at && html("b", {}, "Applied: "), reason),
  );
}

function otherOption(queue) {
  const input = html("input", {
    id: "other",
    type: "search",
    role: "combobox",
    "aria-label": "Find another option",
    "aria-controls": "others",
    "aria-expanded": false,
    "aria-autocomplete": "list",
    autocomplete: "off",
    placeholder: queue.options.length ? "Find another in the target, or click it in the tree" : "Nothing is like it. Find a parent in the target",
  });
  const list = html("ul", { id: "others", class: "results", role: "listbox", "aria-label": "Found options", hidden: "" });
  const take = (concept) => {
    byId("question").focus();
    queue.offer(concept);
  };
  setUpSearch(input, list, take, (concept) => state.merge.hierarchies.target.parents.has(state.merge.home[concept]));
  input.addEventListener("keydown", (event) => event.key === "Escape" && byId("question").focus());
  return html("div", { class: "search other" }, keyCap("F"), input, list);
}

function actionButton({ name, key, act, style }) {
  const attributes = { type: "button", id: `act-${key}`, class: style, "aria-keyshortcuts": key };
  return html("button", { ...attributes, disabled: act ? undefined : "", onclick: () => act() }, name, keyCap(KEY_CAPS[key] ?? key));
}

function donePanel(queue) {
  const count = (wanted) => queue.allVerdicts.filter(({ state }) => state === wanted).length;
  const panel = (heading, text, button, onclick) =>
    html("div", { class: "done" }, html("h2", { id: "asked" }, heading), html("p", {}, text), html("button", { type: "button", id: "finish", class: "primary", onclick }, button));
  if (count("open")) {
    const rest = `The filter hides ${counted(count("open"), "open question")}.`;
    return panel("No open question matches the filter", rest, "Show all questions", () => queue.setFilter(NO_FILTER));
  }
  const [accepted, rejected, settled] = ["accepted", "rejected", "settled"].map(count).map(formatted);
  const tally = `${accepted} accepted, ${rejected} rejected, ${settled} settled by other answers.`;
  return panel("Every question has an answer", tally, queue.merge.live ? "Save the result" : "Download them", save);
}
