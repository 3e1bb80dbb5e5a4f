// Talking to `atom-owl review`, and the buttons that undo, export and save.

const NO_SERVER = "The server does not answer. Is atom-owl review still running?";
let statusTimer;

function announce(message, failed = false) {
  const status = byId("status");
  status.textContent = message;
  status.className = failed ? "failed" : "";
  clearTimeout(statusTimer);
  statusTimer = setTimeout(() => status.replaceChildren(), failed ? 15000 : 5000);
}

// The server's answer, or null once the user has been told that there is none.
async function post(path, request) {
  const headers = { "X-Token": new URLSearchParams(location.search).get("token") };
  try {
    const response = await fetch(path, { method: "POST", headers, body: JSON.stringify(request) });
    const answer = response.status === 500 ? { error: "the server failed, and its terminal says why" } : await response.json();
    noteServer(false);
    return answer;
  } catch {
    if (!draft.isServerGone || path !== "/ping") announce(NO_SERVER, true);
    noteServer(true);
    return null;
  }
}

// An update has only those parts of the view that changed.
function showUpdate(update) {
  const before = state.merge;
  show({ ...before.view, ...update, trees: { ...before.trees, ...update.trees } });
  const { merge } = state;
  const warning = merge.warnings.find((text) => !before.warnings.includes(text));
  if (warning) announce(merge.inLabels(warning), true);
  else if (!state.inQueue) announce(`Merged again: ${formatted(merge.counts.concepts)} concepts.`);
  if (!state.inQueue && document.activeElement === document.body) byId("merged").focus();
}

async function fetchExplanation(merge, concept) {
  const answer = await post("/explain", { revision: merge.revision, concept });
  if (answer && !answer.explanation && state.merge === merge && !ledger.catchingUp) {
    // Another tab has had the server merge with other decisions.
    ledger.merged = null;
    catchUp();
  }
  return answer?.explanation;
}

// Sends the decisions, once any that the merge refuses are taken back.
async function submit(path) {
  if (!(await catchUp())) return null;
  const { edits } = ledger;
  const answer = await post(path, asRequest(edits));
  if (answer?.error) announce(answer.error, true);
  return answer && !answer.error ? { ...answer, edits } : null;
}

async function save() {
  if (!state.merge.live) return downloadDecisions();
  const answer = await submit("/save");
  if (!answer) return;
  ledger.saved = answer.edits;
  showControls();
  announce([`Saved ${answer.files[0]} and ${counted(answer.files.length - 1, "other file")}.`, ...answer.warnings].join(" "));
}

function downloadDecisions() {
  download("decisions.toml", `${["format_version = 1", ...currentChoices().map(asToml)].join("\n\n")}\n`);
  ledger.saved = ledger.edits;
  announce("Give decisions.toml to atom-owl merge with --decisions.");
}

async function exportAnswers() {
  const answer = await submit("/export");
  if (!answer) return;
  download(answer.name, answer.text);
  announce([`Exported ${answer.name}.`, ...answer.warnings].join(" "));
}

const isSaved = () => ledger.saved !== null && areSame(ledger.saved, ledger.edits);

function showControls() {
  const { live } = state.merge;
  byId("live").hidden = !live && !queue.unfiltered.length;
  byId("undo").disabled = !ledger.edits.length;
  byId("export").hidden = !live;
  byId("export").disabled = !currentChoices().some(({ action }) => ["add", "choose", "reject"].includes(action));
  byId("save").textContent = !live ? "Download decisions" : isSaved() ? "Save" : "Save changes";
}

function setUpControls() {
  byId("undo").addEventListener("click", undo);
  byId("export").addEventListener("click", exportAnswers);
  byId("save").addEventListener("click", save);
  document.addEventListener("keydown", (event) => {
    const action = { s: save, z: event.target.matches("input") ? undefined : undo }[event.key];
    if (!action || !(event.ctrlKey || event.metaKey) || byId("live").hidden) return;
    event.preventDefault();
    action();
  });
  window.addEventListener("beforeunload", (event) => isSaved() || event.preventDefault());
}
