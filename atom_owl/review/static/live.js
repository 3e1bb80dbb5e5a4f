// Under `atom-owl review`: send decisions to the server, undo them, and save.

const earlierChoices = [];
let statusTimer;

function announce(message, failed = false) {
  const status = byId("status");
  status.textContent = message;
  status.className = failed ? "failed" : "";
  clearTimeout(statusTimer);
  statusTimer = setTimeout(() => status.replaceChildren(), failed ? 15000 : 5000);
}

// The server's answer, or null once the user has been told what went wrong.
async function ask(path, choices) {
  if (document.body.classList.contains("busy")) return null;
  const decisions = {};
  for (const { action, entry } of choices) (decisions[action] ??= []).push(entry);
  const headers = { "X-Token": new URLSearchParams(location.search).get("token") };
  document.body.classList.add("busy");
  try {
    const answer = await (await fetch(path, { method: "POST", headers, body: JSON.stringify(decisions) })).json();
    if (!answer.error) return answer;
    announce(answer.error, true);
  } catch {
    announce("The server does not answer. Is atom-owl review still running?", true);
  } finally {
    document.body.classList.remove("busy");
  }
  return null;
}

async function decide(choices, isUndo = false) {
  const before = state.merge;
  const view = await ask("/decide", choices);
  if (!view) return;
  if (isUndo) earlierChoices.pop();
  else earlierChoices.push(before.choices);
  show(view);
  if (document.activeElement === document.body) byId("merged").focus();
  const warning = view.warnings.find((text) => !before.warnings.includes(text));
  announce(warning ?? `Merged again: ${formatted(view.counts.concepts)} concepts.`, warning !== undefined);
}

const undo = () => earlierChoices.length && decide(earlierChoices.at(-1), true);

async function save() {
  const answer = await ask("/save", state.merge.choices);
  if (!answer) return;
  state.merge.saved = true;
  showControls(state.merge);
  announce([`Saved ${answer.files.join(", ")}.`, ...answer.warnings].join(" "));
}

function showControls(merge) {
  byId("live").hidden = !merge.live;
  byId("undo").disabled = !earlierChoices.length;
  byId("save").textContent = merge.saved ? "Save" : "Save changes";
}

function setUpLive() {
  byId("undo").addEventListener("click", undo);
  byId("save").addEventListener("click", save);
  document.addEventListener("keydown", (event) => {
    const action = { s: save, z: event.target.matches("input") ? undefined : undo }[event.key];
    if (!action || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    action();
  });
  window.addEventListener("beforeunload", (event) => state.merge.saved || event.preventDefault());
}
