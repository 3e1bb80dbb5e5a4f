// The queue's list, its progress and its filter.

const SIGNS = { open: "", accepted: "✓", rejected: "✗", settled: "↳" };
const harmText = (harm) => formatted(harm < 10 ? Math.round(10 * harm) / 10 : Math.round(harm));

function buildList(queue) {
  const sections = [[], []];
  const rows = queue.items.map((item, at) => {
    const row = html("div", { id: `question-${at}`, role: "option", onclick: () => queue.moveTo(at) });
    sections[Number(item.topic === "suggestion")].push(row);
    return row;
  });
  const section = (members, at) => {
    const [heading, figure] = [["Matches and places", "Harm"], ["Changes to the target", "Number"]][at];
    const head = html("div", { class: "heading", "aria-hidden": true }, heading, html("b", {}, figure));
    return members.length > 0 && html("div", { role: "group", "aria-label": heading }, head, members);
  };
  byId("questions").replaceChildren(...sections.map(section).filter(Boolean));
  return rows;
}

// Only the rows that have changed are drawn again.
function drawList({ merge, rows, items, verdicts, at: current }) {
  rows.forEach((row, at) => {
    const look = `${verdicts[at].state} ${verdicts[at].text} ${at === current}`;
    if (row.look === look) return;
    row.look = look;
    row.replaceChildren();
    fill(row, { class: verdicts[at].state, "aria-selected": at === current }, rowContent(merge, items[at], verdicts[at]));
  });
  byId("questions").setAttribute("aria-activedescendant", rows[current]?.id ?? "");
}

function rowContent(merge, item, { state, text }) {
  const [best] = item.options ?? [];
  const guess = item.topic === "broad" ? "a narrower parent?" : best ? `${optionText(merge, best)}?` : "no parent found";
  const name = isGroup(item) ? item.title : merge.label(item.source);
  return [
    html("span", { class: "sign", role: "img", "aria-label": state }, SIGNS[state]),
    html("span", { title: name, class: isGroup(item) ? "many" : undefined }, name),
    html("small", {}, item.topic === "suggestion" ? formatted(item.members.length) : harmText(item.harm)),
    html("small", { class: "guess" }, text ?? guess, isGroup(item) && item.topic !== "suggestion" && ` · ${TOPICS[item.topic].toLowerCase()}`),
  ];
}

// The filter changes nothing here. All the suggested changes with one property are one question.
function drawProgress(verdicts) {
  const open = verdicts.filter(({ state }) => state === "open").length;
  const all = verdicts.length;
  byId("views").hidden = !all;
  byId("open-count").textContent = formatted(open);
  byId("progress-text").replaceChildren(html("b", {}, formatted(all - open)), ` of ${formatted(all)} done`);
  Object.assign(byId("progress"), { max: Math.max(all, 1), value: all - open });
}

function drawFilter({ text, topic, isOpenOnly, isGrouped }) {
  if (byId("filter-text").value !== text) byId("filter-text").value = text;
  byId("filter-topic").value = topic;
  byId("filter-open").setAttribute("aria-pressed", isOpenOnly);
  byId("filter-groups").setAttribute("aria-pressed", isGrouped);
}

function setUpFilter(queue) {
  byId("filter-topic").append(...Object.entries(TOPICS).map(([value, name]) => html("option", { value }, name)));
  byId("filter-text").addEventListener("input", ({ target }) => queue.setFilter({ text: target.value }));
  byId("filter-text").addEventListener("keydown", ({ key }) => key === "Enter" && byId("question").focus());
  byId("filter-topic").addEventListener("change", ({ target }) => queue.setFilter({ topic: target.value }));
  byId("filter-open").addEventListener("click", () => queue.setFilter({ isOpenOnly: !queue.filter.isOpenOnly }));
  byId("filter-groups").addEventListener("click", () => queue.toggleGroups());
}
