// Filtering the questions, grouping those that one answer can settle, and the panel of a group.

const GROUP_PAGE = 100;
const TOPICS = {
  fusion: "Applied fusion",
  unapplied: "Proposed fusion, not applied",
  parent: "Applied placement",
  broad: "Broad placement",
  unplaced: "Unplaced concept",
  suggestion: "Suggested change to the target",
};

const sumOf = (members, figure) => members.reduce((sum, member) => sum + (member[figure] ?? 0), 0);
const byHarm = (a, b) => b.harm - a.harm;

// What a question shares with others: a property, a parent or a reason. Gives its key and its title.
function sharedBy(merge, question) {
  if (isSuggestion(question)) return [question.about[1], `Statements with “${question.property}”`];
  const [best] = question.options;
  if (!best) return [keyOf(question), ""];
  if (best.relation === "=") return [question.pattern, capitalised(question.pattern)];
  return [`${best.relation} ${best.target}`, capitalised(optionText(merge, best))];
}

function groupsOf(merge, questions) {
  const groups = new Map();
  for (const question of questions) {
    const [shared, title] = sharedBy(merge, question);
    const key = `group ${question.topic} ${shared}`;
    if (!groups.has(key)) groups.set(key, { kind: "group", key, title, topic: question.topic, members: [] });
    groups.get(key).members.push(question);
  }
  return [...groups.values()].map((group) => ({ ...group, harm: sumOf(group.members, "harm") }));
}

function textOf(merge, question) {
  if (isSuggestion(question)) return `${question.statement} ${question.property} ${question.cause}`;
  const [best] = question.options;
  return `${merge.label(question.source)} ${best ? `${merge.label(best.target)} ${best.reason}` : ""}`;
}

// The rows of the queue. Suggested changes can be thousands, and do no harm while they are held
// back, so they come last and always in groups.
function arrange(merge, questions, { text, topic, hidden, isGrouped }) {
  const words = folded(text).split(/\s+/).filter(Boolean);
  const hasWords = (haystack) => words.every((word) => haystack.includes(word));
  const isWanted = (question) =>
    (!topic || question.topic === topic) && !hidden.has(keyOf(question)) && (!words.length || hasWords(folded(textOf(merge, question))));
  const wanted = questions.filter(isWanted);
  const rows = isGrouped ? groupsOf(merge, wanted).map((group) => (group.members.length > 1 ? group : group.members[0])) : wanted;
  const suggestions = merge.suggestions.filter(isWanted).sort((a, b) => b.affected - a.affected);
  // With nothing filtered out by its words, one decision for the property answers the whole group.
  const changes = groupsOf(merge, suggestions).map((group) => ({ ...group, isWholeProperty: !words.length }));
  return [...rows.sort(byHarm), ...changes];
}

function groupPanel(queue) {
  const { question: group, shown } = queue;
  const { members, topic } = group;
  const isChanges = topic === "suggestion";
  const about = isChanges
    ? "The source says these things about the target's own terms. They stay out of the result unless you let them in."
    : `Their expected harm is ${harmText(group.harm)} in all. Click one to see it in full.`;
  const more = () => {
    queue.shown += GROUP_PAGE;
    queue.drawQuestion();
  };
  return [
    html("div", { class: "asking" }, contextLine(queue), html("h2", { id: "asked" }, group.title), html("p", { class: "grounds" }, `${capitalised(queue.verdicts[queue.at].text)}. ${about}`)),
    html(
      "div",
      { class: "compared", tabindex: 0, role: "group", "aria-label": "Members of the group" },
      html("ul", { class: "members" }, members.slice(0, shown).map((member, at) => memberRow(queue, member, at))),
      members.length > shown && html("button", { type: "button", id: "more-members", onclick: more }, `Show more of the ${formatted(members.length)}`),
    ),
  ];
}

function memberRow(queue, member, at) {
  const { merge, answers } = queue;
  const { state, text } = answers.verdict(member);
  const refusal = queue.refusals.get(keyOf(member));
  const button = (sign, name, isChosen, edit) => {
    const attributes = { type: "button", id: `${name}-${at}`, title: name, "aria-label": name, "aria-pressed": isChosen };
    return html("button", { ...attributes, onclick: () => queue.apply([edit()]) }, sign);
  };
  const open = (event) => {
    event.preventDefault();
    queue.setFilter({ isGrouped: false }, keyOf(member));
  };
  const [best] = member.options ?? [];
  const [name, detail] = best
    ? [html("a", { href: "#", onclick: open }, breakable(merge.label(member.source))), text ?? `${optionText(merge, best)}? ${percent(best.confidence)} sure`]
    : [member.statement, [state !== "open" && `${capitalised(text)}. `, capitalised(member.implies), member.cause && ` It comes with ${member.cause}.`]];
  return html(
    "li",
    { class: state },
    html("div", {}, html("span", {}, name), html("small", {}, detail), refusal !== undefined && html("small", { class: "rejected" }, refusal)),
    html("small", { title: "The concepts that depend on the answer" }, counted(member.affected, "concept")),
    button("✓", "Accept", state === "accepted", () => answers.acceptEdit(member)),
    button("✗", "Reject", state === "rejected", () => answers.rejectEdit(member)),
  );
}
