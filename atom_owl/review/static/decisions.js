// The user's decisions. The page shows each at once, and the merge catches up in the background.

// An edit takes some choices away and adds others. `merged` are those that the shown merge has.
const ledger = { start: [], edits: [], merged: [], saved: [], catchingUp: null };

const addition = (source, relation, target) => ({ action: "add", entry: { source, target, relation }, about: [source, target] });
const rejection = (source, target) => ({ action: "reject", entry: { source, target }, about: [source, target] });
const leaving = (concept) => ({ action: "leave", entry: { concept }, about: [concept] });

function asToml({ action, entry }) {
  const quoted = (value) => JSON.stringify(value).replaceAll("\x7f", "\\u007f");
  return [`[[${action}]]`, ...Object.entries(entry).map(([key, value]) => `${key} = ${quoted(value)}`)].join("\n");
}

function choicesAfter(edits) {
  const choices = new Set(ledger.start);
  for (const { removed, added } of edits) {
    for (const choice of removed) choices.delete(choice);
    for (const choice of added) choices.add(choice);
  }
  return [...choices];
}

const currentChoices = () => choicesAfter(ledger.edits);
const areSame = (some, others) => some.length === others.length && some.every((edit, at) => edit === others[at]);

function asRequest(edits) {
  const decisions = {};
  for (const { action, entry } of choicesAfter(edits)) (decisions[action] ??= []).push(entry);
  return decisions;
}

// `question` is the one that this answers, to which undoing it goes back.
function decide(title, isReplaced, added, question) {
  setEdits([...ledger.edits, { title, removed: currentChoices().filter(isReplaced), added, question }]);
}

function undo() {
  const last = ledger.edits.at(-1);
  if (!last) return;
  setEdits(ledger.edits.slice(0, -1));
  if (last.question) queue.goTo(last.question);
  announce(`Undone: ${last.title}`);
}

function setEdits(edits) {
  ledger.edits = edits;
  showDecisions();
  if (state.merge.live) catchUp();
}

// Resolves to whether the shown merge has every edit.
function catchUp() {
  ledger.catchingUp ??= mergeEdits().finally(() => {
    ledger.catchingUp = null;
    document.body.classList.remove("busy");
  });
  return ledger.catchingUp;
}

// All the edits made during one merge go into the next. If they are refused, they go one by one,
// so that only the one at fault is lost.
async function mergeEdits() {
  let stride = Infinity;
  while (ledger.merged === null || !areSame(ledger.edits, ledger.merged)) {
    document.body.classList.add("busy");
    const differing = ledger.edits.findIndex((edit, at) => edit !== ledger.merged?.[at]);
    const known = differing < 0 ? ledger.edits.length : differing;
    const tried = ledger.edits.slice(0, known + stride);
    const answer = await post("/update", { since: state.merge.revision, decisions: asRequest(tried) });
    if (!answer || (answer.error && !tried.length)) return false;
    if (!answer.error) {
      ledger.merged = tried;
      showUpdate(answer);
    } else if (tried.length > known + 1) {
      stride = 1;
    } else {
      stride = Infinity;
      takeBack(tried.at(-1), answer.error);
    }
  }
  return true;
}

function takeBack(refused, why) {
  ledger.edits = ledger.edits.filter((edit) => edit !== refused);
  const message = `Not done: ${refused.title}. ${capitalised(state.merge.inLabels(why))}`;
  if (refused.question) queue.refusals.set(refused.question, message);
  showDecisions();
  announce(message, true);
}
