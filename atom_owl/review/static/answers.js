// What the answers to the queue's questions are as decisions, and the other way round.
//
// A question is about a source entity. A doubtful cell has one option, and an unplaced concept has
// its best parents.

const RELATIONS = { "=": "the same as", "<": "a kind of", ">": "broader than" };

const isCell = (question) => question.kind === "cell";
const keyOf = (question) => (isCell(question) ? `${question.source} ${question.options[0].target}` : question.source);
const relationOf = ({ entry }) => entry.relation ?? "=";

class Answers {
  constructor(merge, choices) {
    this.merge = merge;
    this.asked = new Set(merge.questions.filter(isCell).map(keyOf));
    this.bySource = new Map();
    for (const choice of choices) addTo(this.bySource, choice.about[0], choice);
  }

  // The choices that answer a question.
  to(question) {
    const about = this.bySource.get(question.source) ?? [];
    const pair = (choice) => choice.about.join(" ");
    const elsewhere = about.filter((c) => c.action === "add" && relationOf(c) !== ">" && !this.asked.has(pair(c)));
    if (!isCell(question)) return [...elsewhere, ...about.filter(({ action }) => action === "leave")];
    const own = about.filter((c) => ["add", "choose", "reject"].includes(c.action) && pair(c) === keyOf(question));
    return own.some(({ action }) => action === "reject") ? [...own, ...elsewhere] : own;
  }

  // `state` is open, accepted, rejected, or settled by another answer.
  verdict(question) {
    const { merge } = this;
    const choices = this.to(question);
    const taken = choices.find(({ action }) => action === "add" || action === "choose");
    if (taken) {
      const [relation, target] = [relationOf(taken), taken.about[1]];
      return { state: "accepted", text: `${RELATIONS[relation]} ${merge.label(target)}`, relation, target };
    }
    if (choices.length) {
      return { state: "rejected", text: isCell(question) ? `not ${optionText(merge, question.options[0])}` : "left where it is" };
    }
    if (!isCell(question) && this.hasPlace(merge.number.get(question.source))) {
      return { state: "settled", text: "has a place through another answer" };
    }
    return { state: "open" };
  }

  // Also before the merge has caught up: a branch goes where its top was just put.
  hasPlace(concept) {
    const { merge } = this;
    const isPut = (choice) => choice.action === "add" && relationOf(choice) !== ">";
    const above = new Set([concept]);
    for (const ancestor of above) {
      if (this.bySource.get(merge.iris[ancestor])?.some(isPut)) return true;
      for (const parent of merge.hierarchies.merged.parents.get(ancestor) ?? []) above.add(parent);
    }
    return !merge.unplaced.has(concept);
  }

  accept(question, { relation, target }) {
    const [cell] = question.options;
    const overrules = isCell(question) && (cell.relation !== relation || cell.target !== target);
    const added = [overrules && rejection(question.source, cell.target), addition(question.source, relation, target)];
    this.replace(question, `is ${optionText(this.merge, { relation, target })}`, added.filter(Boolean));
  }

  reject(question) {
    const [cell] = question.options;
    if (isCell(question)) this.replace(question, `is not ${optionText(this.merge, cell)}`, [rejection(question.source, cell.target)]);
    else this.replace(question, "is left where it is", [leaving(question.source)]);
  }

  replace(question, what, added) {
    const earlier = this.to(question);
    // A concept that has a place or a twin is no longer left where it is.
    const isObsolete = ({ action, about }) => action === "leave" && about[0] === question.source;
    const isReplaced = (choice) => earlier.includes(choice) || isObsolete(choice);
    decide(`${this.merge.label(question.source)} ${what}`, isReplaced, added, keyOf(question));
  }
}

const optionText = (merge, { relation, target }) => `${RELATIONS[relation]} ${merge.label(target)}`;
