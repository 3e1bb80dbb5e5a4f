// One of the three trees. Only open branches have rows, and only visible rows have elements.

const ROW_HEIGHT = 24;
const INDENT = 14;
const byName = new Intl.Collator("en", { numeric: true }).compare;

class Tree {
  constructor(name) {
    this.name = name;
    this.rows = [];
    this.canvas = html("div", { role: "presentation" });
    this.box = fill(byId(name), { role: "tree", tabindex: 0 }, [this.canvas]);
    this.box.addEventListener("scroll", () => this.draw());
    this.box.addEventListener("keydown", (event) => this.press(event));
    // Rows are redrawn when the selection moves, so a click could end on a row that is gone.
    this.box.addEventListener("mousedown", (event) => this.point(event));
    new ResizeObserver(() => this.draw()).observe(this.box);
  }

  // Shows another merge, with the same branches open.
  load(merge) {
    const wasOpen = new Set(this.rows.filter((row) => row.open).map((row) => this.merge.iris[row.concept]));
    const isFirst = !this.merge;
    this.merge = merge;
    if (this.hierarchy === merge.hierarchies[this.name]) return;
    this.hierarchy = merge.hierarchies[this.name];
    this.rows = this.rowsFor(this.hierarchy.tops, 0);
    this.cursor = 0;
    const isSmall = this.hierarchy.parents.size <= 40;
    const seen = new Set();
    for (let at = 0; at < this.rows.length; at++) {
      const { concept } = this.rows[at];
      const atStart = isSmall || (at === 0 && this.hierarchy.tops.length === 1);
      if ((isFirst ? atStart : wasOpen.has(merge.iris[concept])) && !seen.has(concept)) this.open(at);
      seen.add(concept);
    }
    this.draw();
  }

  rowsFor(concepts, depth) {
    const { labels } = this.merge;
    const sorted = [...concepts].sort((a, b) => byName(labels[a], labels[b]));
    return sorted.map((concept) => ({ concept, depth, open: false }));
  }

  open(at) {
    const row = this.rows[at];
    const children = this.hierarchy.children.get(row.concept);
    if (row.open || !children) return;
    row.open = true;
    this.rows = this.rows.slice(0, at + 1).concat(this.rowsFor(children, row.depth + 1), this.rows.slice(at + 1));
  }

  close(at) {
    let end = at + 1;
    while (this.rows[end]?.depth > this.rows[at].depth) end++;
    this.rows.splice(at + 1, end - at - 1);
    this.rows[at].open = false;
    this.cursor = at;
  }

  // Opens the way to whatever this tree has of a merged concept, and scrolls there.
  reveal(home) {
    this.selected = home;
    const concept = this.merge.members.get(home).find((member) => this.hierarchy.parents.has(member));
    const isAtCursor = this.merge.home[this.rows[this.cursor]?.concept] === home;
    if (concept !== undefined && !isAtCursor) {
      let at = -1;
      for (const step of this.hierarchy.pathTo(concept)) {
        if (at >= 0) this.open(at);
        const depth = at < 0 ? 0 : this.rows[at].depth + 1;
        do at++;
        while (this.rows[at].concept !== step || this.rows[at].depth !== depth);
      }
      this.cursor = at;
    }
    if (concept !== undefined) this.scrollToCursor(!isAtCursor);
    this.draw();
  }

  scrollToCursor(centre) {
    const { box } = this;
    if (!box.clientHeight) return;
    const top = this.cursor * ROW_HEIGHT;
    this.draw();
    if (top < box.scrollTop || top + ROW_HEIGHT > box.scrollTop + box.clientHeight) {
      const nearest = top < box.scrollTop ? top : top + ROW_HEIGHT - box.clientHeight;
      box.scrollTop = centre ? top - box.clientHeight / 2 : nearest;
    }
    this.draw();
    box.scrollLeft = Math.max(0, this.rows[this.cursor].depth * INDENT - box.clientWidth / 5);
  }

  draw() {
    const first = Math.max(0, Math.floor(this.box.scrollTop / ROW_HEIGHT) - 5);
    const visible = this.rows.slice(first, first + Math.ceil(this.box.clientHeight / ROW_HEIGHT) + 10);
    this.canvas.style.height = `${this.rows.length * ROW_HEIGHT}px`;
    this.canvas.replaceChildren(...visible.map((row, offset) => this.item(row, first + offset)));
    this.box.setAttribute("aria-activedescendant", byId(`${this.name}-${this.cursor}`)?.id ?? "");
  }

  item({ concept, depth, open }, at) {
    const { merge } = this;
    const hasChildren = this.hierarchy.children.has(concept);
    return html(
      "div",
      {
        id: `${this.name}-${at}`,
        role: "treeitem",
        class: `${merge.origin(concept)} ${at === this.cursor ? "cursor" : ""}`,
        style: `top: ${at * ROW_HEIGHT}px; padding-left: ${6 + depth * INDENT}px`,
        title: merge.iris[concept],
        "data-at": at,
        "aria-level": depth + 1,
        "aria-expanded": hasChildren ? open : undefined,
        "aria-selected": merge.home[concept] === this.selected,
      },
      html("span", { class: "twisty", "aria-hidden": true }, hasChildren ? (open ? "▼" : "▶") : ""),
      merge.mark(concept),
      html("span", { class: "label" }, merge.labels[concept]),
    );
  }

  point(event) {
    const item = event.target.closest("[data-at]");
    if (!item || event.button !== 0) return;
    event.preventDefault();
    this.box.focus({ focusVisible: false });
    const at = Number(item.dataset.at);
    if (!event.target.matches(".twisty") && event.detail < 2) return this.moveTo(at);
    this.cursor = at;
    if (this.rows[at].open) this.close(at);
    else this.open(at);
    this.draw();
  }

  press(event) {
    const { cursor, rows } = this;
    const { open, depth } = rows[cursor];
    const page = Math.floor(this.box.clientHeight / ROW_HEIGHT);
    const parent = () => (depth ? rows.findLastIndex((row, at) => at < cursor && row.depth < depth) : cursor);
    const action = {
      ArrowDown: () => cursor + 1,
      ArrowUp: () => cursor - 1,
      PageDown: () => cursor + page,
      PageUp: () => cursor - page,
      Home: () => 0,
      End: () => rows.length,
      Enter: () => cursor,
      ArrowRight: () => (open ? cursor + 1 : this.open(cursor)),
      ArrowLeft: () => (open ? this.close(cursor) : parent()),
    }[event.key];
    if (!action) return;
    event.preventDefault();
    this.moveTo(action() ?? cursor);
  }

  moveTo(at) {
    this.cursor = Math.max(0, Math.min(at, this.rows.length - 1));
    const { concept } = this.rows[this.cursor];
    select(concept);
    if (state.inQueue) queue.offer(concept);
  }
}
