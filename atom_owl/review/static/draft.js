// No answer is lost: each goes to a draft on disk at once, and none is taken without a server.

const PING_INTERVAL = 2000;
// `edits` are those that the draft on disk has.
const draft = { edits: ledger.edits, isWriting: false, fault: "", isServerGone: false };

// One request at a time, so that an earlier one cannot overtake a later one.
async function keepDraft() {
  if (draft.isWriting) return;
  draft.isWriting = true;
  while (draft.edits !== ledger.edits) {
    const { edits } = ledger;
    const answer = await post("/draft", asRequest(edits));
    if (!answer) break;
    draft.fault = answer.error ?? "";
    if (!draft.fault) draft.edits = edits;
    else if (edits === ledger.edits) break;
  }
  draft.isWriting = false;
  showAlert();
}

function noteServer(isGone) {
  if (isGone === draft.isServerGone) return;
  draft.isServerGone = isGone;
  document.body.classList.toggle("server-gone", isGone);
  showAlert();
}

async function watchServer() {
  const wasGone = draft.isServerGone;
  if ((await post("/ping", {})) && wasGone) sendEdits();
  setTimeout(watchServer, PING_INTERVAL);
}

function showAlert() {
  const isAtRisk = !isSaved() && draft.edits !== ledger.edits;
  const whereabouts = isSaved()
    ? "All your answers are saved."
    : isAtRisk
      ? "Your last answers are only in this page. Download them, and give the file to review with --decisions."
      : `Your answers are kept in ${state.merge.draft.file}. Run the same command again to restore them.`;
  const message = draft.isServerGone
    ? `The review's server has stopped, so this page takes no more answers. ${whereabouts}`
    : draft.fault && `Your answers are not kept in a draft: ${draft.fault}.`;
  byId("alert").hidden = !message;
  byId("alert").firstElementChild.textContent = message;
}

// The edits that lead from the current decisions to those of the draft.
function editsFor({ choices, outdated }) {
  const spelled = ({ action, entry }) => JSON.stringify([action, entry]);
  const lackedBy = (others) => {
    const known = new Set(others.map(spelled));
    return (choice) => !known.has(spelled(choice));
  };
  const added = choices.filter(lackedBy(ledger.start));
  // What was saved after the draft is no decision that the draft had removed.
  const isRemoved = (choice) => !outdated || added.some((later) => isOverruled(choice, later));
  const removed = ledger.start.filter(lackedBy(choices)).filter(isRemoved);
  const adding = (choice) => ({ title: state.merge.plain(choiceParts(state.merge, choice)), removed: [], added: [choice] });
  return [...(removed.length ? [{ title: "Remove earlier decisions", removed, added: [] }] : []), ...added.map(adding)];
}

// The next answer would replace the draft, so the user must choose first. Escape restores it.
function offerDraft(offer) {
  const edits = editsFor(offer);
  if (!edits.length) return;
  const dialog = byId("restore");
  const size = edits.reduce((sum, { removed, added }) => sum + removed.length + added.length, 0);
  byId("restore-text").textContent = `An earlier review left ${counted(size, "unsaved decision")} in ${offer.file}.`;
  window.addEventListener("keydown", (event) => dialog.open && event.stopPropagation(), { capture: true });
  dialog.addEventListener("close", () => {
    if (dialog.returnValue === "discard") {
      draft.edits = null;
      keepDraft();
    } else if (decideAll("Restore the draft", edits)) {
      queue.setFilter({});
    }
  });
  dialog.showModal();
}

function setUpDraft(offer) {
  byId("rescue").addEventListener("click", downloadDecisions);
  if (offer.choices) offerDraft(offer);
  setTimeout(watchServer, PING_INTERVAL);
}
