// The queue: the place in it, its answers and its keys. An item is a question, or a group of them.

const NO_FILTER = { text: "", topic: "", isOpenOnly: false, hidden: new Set() };

class Queue {
  constructor() {
    this.items = [];
    this.reopened = [];
    this.filter = { ...NO_FILTER, isGrouped: false };
    this.refusals = new Map();
    // Questions that an answer has raised, and that the user has not yet seen.
    this.unseen = new Set();
    this.turnTo(-1);
    setUpFilter(this);
    document.addEventListener("keydown", (event) => state.inQueue && this.press(event));
  }

  get question() {
    return this.items[this.at];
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
    const before = this.merge;
    this.merge = merge;
    const isNew = merge.questions !== before?.questions || merge.suggestions !== before.suggestions;
    if (isNew) {
      const known = new Set((this.questions ?? merge.questions).map(keyOf));
      for (const key of merge.questions.map(keyOf)) if (!known.has(key)) this.unseen.add(key);
      this.gather();
    }
    this.answers = new Answers(merge, this.questions, choices);
    const current = this.question && keyOf(this.question);
    this.refresh(isNew);
    this.at = this.positionOf(current);
    if (this.at < 0) this.turnTo(this.nextOpen());
    drawList(this);
    // The user may be typing in the panel, or have scrolled it.
    const isTyping = document.activeElement === byId("other");
    if (!this.question || isGroup(this.question) || (this.look() !== this.drawn && !isTyping)) this.drawQuestion();
  }

  gather() {
    this.questions = [...this.merge.questions, ...this.reopened];
    this.unfiltered = arrange(this.merge, this.questions, NO_FILTER);
  }

  refresh(isRearranged) {
    if (isRearranged) {
      this.items = arrange(this.merge, this.questions, this.filter);
      this.rows = buildList(this);
      drawFilter(this.filter);
    }
    this.verdicts = this.items.map((item) => this.answers.verdict(item));
    this.allVerdicts = this.unfiltered.map((item) => this.answers.verdict(item));
    drawProgress(this.allVerdicts);
  }

  // What is answered from now on stays in the list, so that it can be seen and undone.
  setFilter(changes, key) {
    const filter = (this.filter = { ...this.filter, ...changes });
    const isHidden = (question) => keyOf(question) !== key && this.answers.verdict(question).state !== "open";
    filter.hidden = new Set(filter.isOpenOnly ? [...this.questions, ...this.merge.suggestions].filter(isHidden).map(keyOf) : []);
    this.refresh(true);
    this.at = -1;
    const wanted = [this.positionOf(key), this.nextOpen()].find((at) => at >= 0);
    this.moveTo(wanted ?? this.items.length - 1);
  }

  toggleGroups() {
    const { question } = this;
    const member = question && isGroup(question) ? (this.answers.pendingIn(question)[0] ?? question.members[0]) : question;
    this.setFilter({ isGrouped: !this.filter.isGrouped }, member && keyOf(member));
  }

  // Asks about any correspondence, however sure it is.
  reopen(question) {
    if (!this.questions.some((asked) => keyOf(asked) === keyOf(question))) this.reopened.push(question);
    this.gather();
    this.answers = new Answers(this.merge, this.questions, currentChoices());
    this.setFilter({ ...NO_FILTER, isGrouped: false }, keyOf(question));
    showControls();
    switchView(true);
  }

  positionOf(key) {
    return this.items.findIndex((item) => keyOf(item) === key || item.members?.some((member) => keyOf(member) === key));
  }

  // All that an update can change in the panel of a single question.
  look() {
    const refusal = this.question && this.refusals.get(keyOf(this.question));
    return [this.at, this.items.length, this.verdicts[this.at]?.text, refusal].join();
  }

  nextOpen() {
    const isOpen = ({ state }) => state === "open";
    const isAhead = (at) => at > this.at || this.unseen.has(keyOf(this.items[at]));
    const next = this.verdicts.findIndex((verdict, at) => isOpen(verdict) && isAhead(at));
    return next < 0 ? this.verdicts.findIndex(isOpen) : next;
  }

  turnTo(at) {
    this.at = at;
    this.found = null;
    this.shown = GROUP_PAGE;
    if (this.question) this.unseen.delete(keyOf(this.question));
    const { relation, target } = this.verdicts?.[at] ?? {};
    if (target && !this.options.some((option) => option.target === target)) this.found = { relation, target, reason: "your choice" };
    this.previewed = Math.max(0, this.options.findIndex((option) => option.target === target));
  }

  moveTo(at, news = "") {
    this.turnTo(Math.min(at, this.items.length - 1));
    drawList(this);
    this.drawQuestion();
    this.reveal();
    byId("spoken").textContent = `${news} ${byId("asked").textContent} ${this.option ? optionText(this.merge, this.option) : ""}`;
  }

  goTo(key) {
    const at = this.positionOf(key);
    if (at < 0) this.setFilter(NO_FILTER, key);
    else this.moveTo(at);
  }

  step(by) {
    const from = this.at < 0 ? this.items.length : this.at;
    this.moveTo(Math.max(0, from + by));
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
    const [target, relation] = [merge.iris[home], question.options[0]?.relation ?? "<"];
    if (!question.options.some((option) => option.target === target)) this.found = { relation, target, reason: "your choice" };
    this.preview(this.options.findIndex((option) => option.target === target));
  }

  // Shows in the merged tree where the option is.
  reveal() {
    const first = this.question?.members?.[0];
    const concept = this.merge.number.get(this.option?.target ?? this.question?.source ?? first?.options?.[0].target ?? first?.about[0]);
    if (state.inQueue && concept !== undefined) select(concept);
    this.rows[this.at]?.scrollIntoView({ block: "nearest" });
  }

  // Whether the edits were taken.
  apply(edits, title = edits[0].title) {
    for (const { question } of edits) this.refusals.delete(question);
    return decideAll(title, edits);
  }

  answer(edits, title = edits[0].title) {
    if (this.apply(edits, title)) this.moveTo(this.nextOpen(), `${title}.`);
  }

  accept(option) {
    this.answer([this.answers.acceptEdit(this.question, option)]);
  }

  actions() {
    return [
      ...(isGroup(this.question) ? this.groupActions() : this.questionActions()),
      { name: "Back", key: "ArrowLeft", act: this.at > 0 && (() => this.step(-1)), style: "apart" },
      { name: "Next", key: "ArrowRight", act: this.at < this.items.length - 1 && (() => this.step(1)) },
    ].filter(Boolean);
  }

  questionActions() {
    const { question, option } = this;
    const other = option?.relation === "=" ? "<" : "=";
    const accept = (relation) => option && (() => this.accept({ ...option, relation }));
    const canBeKind = this.merge.entities[question.source]?.kind !== "individual";
    return [
      { name: "Accept", key: "A", act: accept(option?.relation), style: "primary" },
      { name: seeksParent(question) ? "None of these" : "Reject", key: "R", act: () => this.answer([this.answers.rejectEdit(question)]) },
      other === "=" && { name: "The same thing", key: "S", act: accept("=") },
      other === "<" && canBeKind && { name: "Only a kind of it", key: "K", act: accept("<") },
    ];
  }

  // These need Shift, so that the habit of one key a question cannot answer hundreds.
  groupActions() {
    const { question: group, answers } = this;
    const { length } = answers.pendingIn(group);
    const action = (verb, isAccepted) => {
      const name = `${verb} all ${formatted(length)}`;
      const act = () => this.answer(answers.groupEdits(group, isAccepted), `${name}: ${group.title}`);
      return { name, key: `Shift+${verb[0]}`, act: length > 0 && act };
    };
    return [action("Accept", true), action("Reject", false)];
  }

  press(event) {
    const { key, target } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented || target.matches("input, select")) return;
    const isInList = target === byId("questions");
    const move = (by) => (isInList ? () => this.step(by) : this.option && (() => this.preview(this.previewed + by)));
    const picked = this.options[Number(key) - 1];
    const answers = (this.question ? this.actions() : []).map((action) => [action.key.toLowerCase(), action.act]);
    const actions = {
      arrowdown: move(1),
      arrowup: move(-1),
      arrowleft: () => this.step(-1),
      pagedown: isInList && (() => this.step(10)),
      pageup: isInList && (() => this.step(-10)),
      home: () => this.moveTo(0),
      end: () => this.moveTo(this.items.length - 1),
      f: () => byId("other")?.focus(),
      g: () => this.toggleGroups(),
      u: undo,
      ...Object.fromEntries(answers),
      ...(picked && { [key]: () => this.accept(picked) }),
    };
    const action = (event.shiftKey && actions[`shift+${key.toLowerCase()}`]) || actions[key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    // A key that is held down may move, but must not answer what nobody has read.
    if (!event.repeat || key.length > 1) action();
  }

  drawQuestion() {
    const panel = byId("question");
    const focused = panel.contains(document.activeElement) && document.activeElement.id;
    const key = this.question && keyOf(this.question);
    const scrolled = key === panel.key && panel.querySelector(".compared")?.scrollTop;
    [this.drawn, panel.key] = [this.look(), key];
    panel.replaceChildren();
    fill(panel, {}, this.question ? [(isGroup(this.question) ? groupPanel : questionPanel)(this), actionBar(this)] : [donePanel(this)]);
    if (scrolled) panel.querySelector(".compared").scrollTop = scrolled;
    if (focused !== false) (panel.querySelector(`[id="${focused}"]:enabled`) ?? panel).focus();
  }
}
