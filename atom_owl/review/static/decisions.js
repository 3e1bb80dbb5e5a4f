// The user's decisions. The page shows each at once, and the merge catches up in the background.

// An edit takes some choices away and adds others. `merged` are those that the shown merge has.
const ledger = { start: [], edits: [], merged: [], saved: [], catchingUp: null };

const addition = (source, relation, target) => ({ action: "add", entry: { source, target, relation }, about: [source, target] });
const rejection = (source, target) => ({ action: "reject", entry: { source, target }, about: [source, target] });
const leaving = (concept) => ({ action: "leave", entry: { concept }, about: [concept] });

// Lets in, or keeps out, a suggested change. An empty subject or object stands for any.
function ruling(action, about) {
  const named = ["subject", "property", "object"].map((key, at) => [key, about[at]]);
  return { action, entry: Object.fromEntries(named.filter(([, name]) => name)), about };
}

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

function decide(title, isReplaced, added) {
  decideAll(title, [{ title, removed: currentChoices().filter(isReplaced), added }]);
}

// The edits are undone together, but the merge refuses each by itself. An edit's `question` is the
// one that it answers, to which undoing goes back.
function decideAll(title, edits) {
  const batch = { title };
  return setEdits([...ledger.edits, ...edits.map((edit) => ({ ...edit, batch }))]);
}

function undo() {
  const last = ledger.edits.at(-1);
  if (!last || !setEdits(ledger.edits.filter(({ batch }) => batch !== last.batch))) return;
  if (last.question) queue.goTo(last.question);
  announce(`Undone: ${last.batch.title}`);
}

// Whether they were taken.
function setEdits(edits) {
  if (draft.isServerGone) {
    announce(NO_SERVER, true);
    return false;
  }
  ledger.edits = edits;
  showDecisions();
  if (state.merge.live) sendEdits();
  return true;
}

function sendEdits() {
  keepDraft();
  catchUp();
}

// Resolves to whether the shown merge has every edit.
function catchUp() {
  ledger.catchingUp ??= mergeEdits().finally(() => {
    ledger.catchingUp = null;
    document.body.classList.remove("busy");
  });
  return ledger.catchingUp;
}

// All the edits made during one merge go into the next. If they are refused, they go in halves,
// so that only the one at fault is lost.
async function mergeEdits() {
  let stride = Infinity;
  while (ledger.merged === null || !areSame(ledger.edits, ledger.merged)) {
    document.body.classList.add("busy");
    const differing = ledger.edits.findIndex((edit, at) => edit !== ledger.merged?.[at]);
    const known = differing < 0 ? ledger.edits.length : differing;
    const tried = ledger.edits.slice(0, known + stride);
    const answer = await post("/update", { since: state.merge.revision, decisions: asRequest(tried), drafted: true });
    if (!answer || (answer.error && !tried.length)) return false;
    if (!answer.error) {
      ledger.merged = tried;
      showUpdate(answer);
    } else if (tried.length > known + 1) {
      stride = Math.floor((tried.length - known) / 2);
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
  keepDraft();
  announce(message, true);
}
