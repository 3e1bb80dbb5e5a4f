// What the answers to the queue's questions are as decisions, and the other way round.
//
// A question about a correspondence has that as its first option. An unplaced concept has its best
// parents, and so has a broadly placed one. A suggested change to the target has no options.

const RELATIONS = { "=": "the same as", "<": "a kind of", ">": "broader than" };

const isCell = (question) => question.kind === "cell";
const isGroup = (question) => question.kind === "group";
const isSuggestion = (question) => question.kind === "suggestion";
const seeksParent = ({ topic }) => topic === "unplaced" || topic === "broad";
const relationOf = ({ entry }) => entry.relation ?? "=";
const isPlacing = (choice) => choice.action === "add" && relationOf(choice) !== ">";
const optionText = (merge, { relation, target }) => `${RELATIONS[relation]} ${merge.label(target)}`;

function keyOf(question) {
  if (isGroup(question)) return question.key;
  if (isSuggestion(question)) return question.about.join(" ");
  return isCell(question) ? `${question.source} ${question.options[0].target}` : question.source;
}

// Each `…Edit` method gives an edit for `decideAll`, and changes nothing itself.
class Answers {
  constructor(merge, questions, choices) {
    this.merge = merge;
    this.asked = new Set(questions.filter(isCell).map(keyOf));
    this.heldBack = new Set(merge.heldBack.map((at) => keyOf(merge.suggestions[at])));
    this.bySource = new Map();
    this.byStatement = new Map();
    for (const choice of choices) {
      if (["allow", "deny"].includes(choice.action)) addTo(this.byStatement, choice.about.join(" "), choice);
      else addTo(this.bySource, choice.about[0], choice);
    }
  }

  // The choices that answer a question.
  to(question) {
    if (isSuggestion(question)) return this.byStatement.get(keyOf(question)) ?? [];
    const about = this.bySource.get(question.source) ?? [];
    const pair = (choice) => choice.about.join(" ");
    const own = about.filter((c) => ["add", "choose", "reject"].includes(c.action) && pair(c) === keyOf(question));
    const elsewhere = about.filter((c) => isPlacing(c) && !this.asked.has(pair(c)));
    if (seeksParent(question)) return [...own, ...elsewhere, ...about.filter(({ action }) => action === "leave")];
    return own.some(({ action }) => action === "reject") ? [...own, ...elsewhere] : own;
  }

  toProperty({ about }) {
    return this.byStatement.get(["", about[1], ""].join(" ")) ?? [];
  }

  // `state` is open, accepted, rejected, or settled by other answers.
  verdict(question) {
    if (isGroup(question)) return this.groupVerdict(question);
    if (isSuggestion(question)) return this.suggestionVerdict(question);
    const { merge } = this;
    const choices = this.to(question);
    const taken = choices.find(({ action }) => action === "add" || action === "choose");
    if (taken) {
      const option = { relation: relationOf(taken), target: taken.about[1] };
      return { state: "accepted", text: optionText(merge, option), ...option };
    }
    if (choices.length) {
      return { state: "rejected", text: isCell(question) ? `not ${optionText(merge, question.options[0])}` : "left where it is" };
    }
    const isSettled = isCell(question) ? this.isOverruled(question) : this.hasPlace(question.source);
    return isSettled ? { state: "settled", text: "has a place through another answer" } : { state: "open" };
  }

  suggestionVerdict(question) {
    const [choice] = [...this.to(question), ...this.toProperty(question)];
    if (choice) return choice.action === "allow" ? { state: "accepted", text: "let in" } : { state: "rejected", text: "kept out" };
    return this.heldBack.has(keyOf(question)) ? { state: "open" } : { state: "settled", text: "no longer suggested" };
  }

  groupVerdict({ members }) {
    const counts = { open: 0, accepted: 0, rejected: 0, settled: 0 };
    for (const member of members) counts[this.verdict(member).state]++;
    const found = Object.keys(counts).filter((state) => counts[state]);
    const state = counts.open ? "open" : counts.accepted && counts.rejected ? "settled" : found[0];
    return { state, text: found.map((each) => `${formatted(counts[each])} ${each}`).join(", ") };
  }

  // A proposal gives way to a place that the user chose. A parent leaves a fusion worth asking about.
  isOverruled({ source, proposed, options: [cell] }) {
    const overrules = (choice) => isPlacing(choice) && (relationOf(choice) === "=" || cell.relation !== "=");
    return proposed && (this.bySource.get(source) ?? []).some(overrules);
  }

  // Also before the merge has caught up: a branch goes where its top was just put.
  hasPlace(source) {
    const { merge } = this;
    return !merge.unplaced.has(merge.number.get(source)) || merge.lineage(source).some((iri) => this.bySource.get(iri)?.some(isPlacing));
  }

  acceptEdit(question, { relation, target } = question.options?.[0] ?? {}) {
    if (isSuggestion(question)) return this.suggestionEdit(question, "allow");
    const [cell] = question.options;
    // A broad parent is still a true one when a narrower one is chosen.
    const overrules = !seeksParent(question) && (cell.relation !== relation || cell.target !== target);
    const added = [overrules && rejection(question.source, cell.target), addition(question.source, relation, target)];
    // A concept that is fused stands where its twin does, so an earlier answer on its place goes.
    const isNeedless = (choice) => choice.action === "leave" || (question.proposed && relation === "=" && isPlacing(choice));
    const needless = (this.bySource.get(question.source) ?? []).filter(isNeedless);
    return this.edit(question, `is ${optionText(this.merge, { relation, target })}`, added, needless);
  }

  rejectEdit(question) {
    if (isSuggestion(question)) return this.suggestionEdit(question, "deny");
    const { source, options: [cell] } = question;
    const what = isCell(question) ? `is not ${optionText(this.merge, cell)}` : "is left where it is";
    return this.edit(question, what, [isCell(question) && rejection(source, cell.target), seeksParent(question) && leaving(source)]);
  }

  edit(question, what, added, needless = []) {
    const title = `${this.merge.label(question.source)} ${what}`;
    return { title, removed: [...this.to(question), ...needless], added: added.filter(Boolean), question: keyOf(question) };
  }

  suggestionEdit(question, action) {
    const title = `${action === "allow" ? "Let in" : "Keep out"} “${question.statement}”`;
    return { title, removed: this.to(question), added: [ruling(action, question.about)], question: keyOf(question) };
  }

  // The members that one answer settles: the open ones, or all of them to change an earlier answer.
  pendingIn({ members }) {
    const inState = (...states) => members.filter((member) => states.includes(this.verdict(member).state));
    const open = inState("open");
    return open.length ? open : inState("accepted", "rejected");
  }

  groupEdits(group, isAccepted) {
    const members = this.pendingIn(group);
    if (group.isWholeProperty) {
      const [first] = group.members;
      const removed = [...this.toProperty(first), ...members.flatMap((member) => this.to(member))];
      const added = [ruling(isAccepted ? "allow" : "deny", ["", first.about[1], ""])];
      return [{ title: group.title, removed, added, question: group.key }];
    }
    if (!isAccepted) return members.map((member) => this.rejectEdit(member));
    // A concept goes along with the one above it. A parent of its own would tear it from its branch.
    const placed = new Set();
    const needsAnswer = ({ topic, source }) =>
      topic !== "unplaced" || (!this.merge.lineage(source).some((iri) => placed.has(iri)) && placed.add(source));
    return members.filter(needsAnswer).map((member) => this.acceptEdit(member));
  }
}
