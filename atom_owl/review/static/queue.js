// The queue: its list, the place in it, and its keys.

const SIGNS = { open: "", accepted: "✓", rejected: "✗", settled: "↳" };
const HEADINGS = { cell: "Doubtful matches", unplaced: "Unplaced concepts" };

class Queue {
  constructor() {
    this.questions = [];
    this.rows = [];
    this.refusals = new Map();
    this.turnTo(-1);
    document.addEventListener("keydown", (event) => state.inQueue && this.press(event));
  }

  get question() {
    return this.questions[this.at];
  }

  // The question's own options, and one that the user has found.
  get options() {
    return [...(this.question?.options ?? []), ...(this.found ? [this.found] : [])];
  }

  get option() {
    return this.options[this.previewed];
  }

  // Takes in another merge or other choices, and stays at the same question.
  load(merge, choices) {
    const current = this.question && keyOf(this.question);
    const isNew = merge.questions !== this.questions;
    this.merge = merge;
    this.questions = merge.questions;
    this.answers = new Answers(merge, choices);
    this.verdicts = this.questions.map((question) => this.answers.verdict(question));
    if (isNew) this.buildList();
    this.at = this.questions.findIndex((question) => keyOf(question) === current);
    if (this.at < 0) this.turnTo(this.nextOpen());
    this.drawList();
    // The user may be typing in the panel, or have scrolled it.
    const isTyping = document.activeElement === byId("other");
    if (!this.question || (this.look() !== this.drawn && !isTyping)) this.drawQuestion();
  }

  // All that an update can change in the panel.
  look() {
    const refusal = this.question && this.refusals.get(keyOf(this.question));
    return [this.at, this.questions.length, this.verdicts[this.at]?.text, refusal].join();
  }

  nextOpen() {
    const isOpen = ({ state }) => state === "open";
    const later = this.verdicts.findIndex((verdict, at) => at > this.at && isOpen(verdict));
    return later < 0 ? this.verdicts.findIndex(isOpen) : later;
  }

  turnTo(at) {
    this.at = at;
    this.found = null;
    const { relation, target } = this.verdicts?.[at] ?? {};
    if (target && !this.options.some((option) => option.target === target)) this.found = { relation, target, reason: "your choice" };
    this.previewed = Math.max(0, this.options.findIndex((option) => option.target === target));
  }

  moveTo(at, news = "") {
    this.turnTo(at);
    this.drawList();
    this.drawQuestion();
    this.reveal();
    byId("spoken").textContent = `${news} ${byId("asked").textContent} ${this.option ? optionText(this.merge, this.option) : ""}`;
  }

  goTo(key) {
    this.moveTo(this.questions.findIndex((question) => keyOf(question) === key));
  }

  step(by) {
    const from = this.at < 0 ? this.questions.length : this.at;
    this.moveTo(Math.max(0, Math.min(from + by, this.questions.length - 1)));
  }

  preview(at) {
    if (!this.options[at]) return;
    this.previewed = at;
    this.drawQuestion();
    this.reveal();
    byId("spoken").textContent = `${optionText(this.merge, this.option)}: ${this.option.reason}`;
  }

  // Adds a concept of the target to the options.
  offer(concept) {
    const { merge, question } = this;
    const home = merge.home[concept];
    if (!merge.number.has(question?.source) || !merge.hierarchies.target.parents.has(home)) return;
    const [target, relation] = [merge.iris[home], isCell(question) ? question.options[0].relation : "<"];
    if (!question.options.some((option) => option.target === target)) this.found = { relation, target, reason: "your choice" };
    this.preview(this.options.findIndex((option) => option.target === target));
  }

  // Shows in the merged tree where the option is.
  reveal() {
    const concept = this.merge.number.get(this.option?.target ?? this.question?.source);
    if (state.inQueue && concept !== undefined) select(concept);
    this.rows[this.at]?.scrollIntoView({ block: "nearest" });
  }

  answer(option) {
    const { question } = this;
    this.refusals.delete(keyOf(question));
    if (option) this.answers.accept(question, option);
    else this.answers.reject(question);
    this.moveTo(this.nextOpen(), `${ledger.edits.at(-1).title}.`);
  }

  actions() {
    const { question, option } = this;
    const other = option?.relation === "=" ? "<" : "=";
    const accept = (relation) => option && (() => this.answer({ ...option, relation }));
    const canBeKind = this.merge.entities[question.source]?.kind !== "individual";
    return [
      { name: "Accept", key: "A", act: accept(option?.relation), style: "primary" },
      { name: isCell(question) ? "Reject" : "None of these", key: "R", act: () => this.answer(null) },
      other === "=" && { name: "The same thing", key: "S", act: accept("=") },
      other === "<" && canBeKind && { name: "Only a kind of it", key: "K", act: accept("<") },
      { name: "Back", key: "ArrowLeft", act: this.at > 0 && (() => this.step(-1)), style: "apart" },
      { name: "Next", key: "ArrowRight", act: this.at < this.questions.length - 1 && (() => this.step(1)) },
    ].filter(Boolean);
  }

  press(event) {
    const { key, target } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented || target.matches("input")) return;
    const isInList = target === byId("questions");
    const move = (by) => () => (isInList ? this.step(by) : this.preview(this.previewed + by));
    const picked = this.options[Number(key) - 1];
    const answers = (this.question ? this.actions() : []).map((action) => [action.key.toLowerCase(), action.act]);
    const action = {
      arrowdown: move(1),
      arrowup: move(-1),
      arrowleft: () => this.step(-1),
      pagedown: isInList && (() => this.step(10)),
      pageup: isInList && (() => this.step(-10)),
      home: () => this.moveTo(0),
      end: () => this.moveTo(this.questions.length - 1),
      f: () => byId("other")?.focus(),
      u: undo,
      ...Object.fromEntries(answers),
      ...(picked && { [key]: () => this.answer(picked) }),
    }[key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    // A key that is held down may move, but must not answer what nobody has read.
    if (!event.repeat || key.length > 1) action();
  }

  buildList() {
    const groups = new Map();
    this.rows = this.questions.map((question, at) => {
      const row = html("div", { id: `question-${at}`, role: "option", onclick: () => this.moveTo(at) });
      addTo(groups, question.kind, row);
      return row;
    });
    const group = ([kind, rows]) =>
      html(
        "div",
        { role: "group", "aria-label": HEADINGS[kind] },
        html("div", { class: "heading", "aria-hidden": true }, HEADINGS[kind], html("b", {}, formatted(rows.length))),
        rows,
      );
    byId("questions").replaceChildren(...[...groups].map(group));
  }

  // Only the rows that have changed are drawn again.
  drawList() {
    this.rows.forEach((row, at) => {
      const look = `${this.verdicts[at].state} ${this.verdicts[at].text} ${at === this.at}`;
      if (row.look !== look) this.drawRow(Object.assign(row, { look }), at);
    });
    const open = this.verdicts.filter(({ state }) => state === "open").length;
    const all = this.questions.length;
    byId("open-count").textContent = formatted(open);
    byId("progress-text").replaceChildren(html("b", {}, formatted(all - open)), ` of ${formatted(all)} done`);
    Object.assign(byId("progress"), { max: Math.max(all, 1), value: all - open });
    byId("questions").setAttribute("aria-activedescendant", this.rows[this.at]?.id ?? "");
  }

  drawRow(row, at) {
    const [question, { state, text }] = [this.questions[at], this.verdicts[at]];
    const [best] = question.options;
    const figure = isCell(question) ? percent(best.confidence) : question.below ? `+${formatted(question.below)}` : "";
    row.replaceChildren();
    fill(row, { class: state, "aria-selected": at === this.at }, [
      html("span", { class: "sign", role: "img", "aria-label": state }, SIGNS[state]),
      html("span", {}, this.merge.label(question.source)),
      html("small", {}, figure),
      html("small", { class: "guess" }, text ?? (best ? `${optionText(this.merge, best)}?` : "no suggestion")),
    ]);
  }

  drawQuestion() {
    const panel = byId("question");
    const focused = panel.contains(document.activeElement) && document.activeElement.id;
    this.drawn = this.look();
    panel.replaceChildren();
    if (this.questions.length) fill(panel, {}, [this.question ? questionPanel(this) : donePanel(this)]);
    if (focused !== false) (panel.querySelector(`[id="${focused}"]:enabled`) ?? panel).focus();
  }
}
