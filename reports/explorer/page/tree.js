// One search tree on the page: its layout, its drawing, and moving about in it.

const CHAR = 7.23, SMALL = 6.03, LINE = 16, STEP_LINE = 13, GAP = 14, DROP = 16;

function element(name, attributes, ...children) {
  const e = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) e.setAttribute(key, value);
  e.append(...children);
  return e;
}

// The shapes are those of the saved figures.
function outline(kind, w, h) {
  const x = -w / 2, polygon = (...points) => [element("polygon", { class: "shape", points: points.join(" ") })];
  const box = (inset, rx) => element("rect", { class: "shape", x: x + inset, y: inset, width: w - 2 * inset, height: h - 2 * inset, rx });
  if (kind === "answer") return [box(0, 13), box(2.5, 10.5)];
  if (kind === "failure") return polygon([x + 7, 0], [-x - 7, 0], [-x, 7], [-x, h - 7], [-x - 7, h], [x + 7, h], [x, h - 7], [x, 7]);
  if (kind === "suspension") return polygon([x + 9, 0], [-x, 0], [-x - 9, h], [x, h]);
  return [box(0, 5)];
}

// draw makes a node's element. Its origin is the middle of the box's top edge,
// and the step that leads to it stands above that.
function draw(node) {
  const columns = (line) => line.reduce((n, run) => n + run.columns, 0);
  const width = Math.max(...node.lines.map((l) => columns(l) * CHAR), (node.note ?? "").length * SMALL) + 24;
  node.height = node.lines.length * LINE + (node.note ? STEP_LINE : 0) + 10;
  const parts = outline(node.kind, width, node.height);
  const centred = (text, y, name) => element("text", { class: name, y, "text-anchor": "middle" }, text);
  node.lines.forEach((line, i) => {
    const left = (-columns(line) * CHAR) / 2;
    let x = left;
    for (const run of line) {
      if (run.marked) parts.push(element("rect", { class: "mark", x, y: 5 + i * LINE, width: run.columns * CHAR, height: LINE }));
      x += run.columns * CHAR;
    }
    parts.push(element("text", { x: left, y: 17 + i * LINE, textLength: x - left }, line.map((run) => run.text).join("")));
  });
  if (node.note) parts.push(centred(node.note, node.height - 7, "aside"));
  parts.push(centred(`+${node.steps}`, node.height + 12, "aside more"));

  const label = [node.rule, node.substitution].filter(Boolean).join(" ");
  const rows = label.match(/.{1,32}(?=\s|$)|\S{1,32}/gu)?.map((row) => row.trim()) ?? [];
  const labelWidth = Math.max(0, ...rows.map((row) => row.length * SMALL)) + 4;
  node.above = rows.length ? rows.length * STEP_LINE + 10 : 0;
  parts.push(element("g", { class: "step" },
    element("rect", { x: -labelWidth / 2, y: -node.above, width: labelWidth, height: rows.length * STEP_LINE }),
    ...rows.map((row, i) => centred(row, 10 - node.above + i * STEP_LINE, ""))));
  node.width = Math.max(width, labelWidth);
  node.element = element("g", { class: `node ${node.kind}`, role: "treeitem", "data-path": node.path }, ...parts);
}

function edge({ parent, x, y, above }) {
  const from = parent.y + parent.height, to = y - above, middle = (from + to) / 2;
  return `M${parent.x} ${from}C${parent.x} ${middle} ${x} ${middle} ${x} ${to}V${y}`;
}

// tidy places each subtree as far left as those before it allow, and returns
// the left and right ends of each level below the node.
function tidy(node) {
  const ends = [], children = node.open ? node.children : [];
  for (const child of children) {
    const own = tidy(child);
    child.offset = 0;
    for (let k = 0; k < Math.min(own.length, ends.length); k++) child.offset = Math.max(child.offset, ends[k][1] + GAP - own[k][0]);
    own.forEach(([left, right], k) => (ends[k] = [ends[k]?.[0] ?? left + child.offset, right + child.offset]));
  }
  const middle = children.length ? children.at(-1).offset / 2 : 0;
  for (const child of children) child.offset -= middle;
  return [[-node.width / 2, node.width / 2], ...ends.map(([left, right]) => [left - middle, right - middle])];
}

export class Tree {
  // events has toggle(node), level() and select(node).
  constructor(svg, events) {
    Object.assign(this, { svg, events, nodes: new Map(), shown: [], view: { x: 0, y: 30, scale: 1 }, size: { width: innerWidth, height: innerHeight } });
    new ResizeObserver(([entry]) => ((this.size = entry.contentRect), this.cull())).observe(svg);
    this.listen();
  }

  clear() {
    for (const node of this.nodes.values()) this.hide(node);
    Object.assign(this, { nodes: new Map(), shown: [], selected: undefined });
    this.svg.querySelector(".edges").removeAttribute("d");
  }

  // add takes nodes from the server, parents first.
  add(nodes) {
    for (const node of nodes) {
      const parent = node.path ? this.nodes.get(node.path.slice(0, node.path.lastIndexOf("."))) : undefined;
      if (this.nodes.has(node.path) || (node.path && !parent)) continue;
      draw(Object.assign(node, { parent, children: [], open: false }));
      this.nodes.set(node.path, node);
      parent?.children.push(node);
    }
  }

  hide(node) {
    node.element.remove();
    node.place = undefined;
  }

  // layout touches only the elements that move. The anchor keeps its place on the screen.
  layout(anchor) {
    const root = this.nodes.get(""), before = anchor && { x: anchor.x, y: anchor.y }, old = this.shown;
    if (!root) return;
    tidy(root);
    this.shown = [];
    for (let level = [root], y = 0; level.length; level = level.flatMap((n) => (n.open ? n.children : []))) {
      y += Math.max(...level.map((n) => n.above));
      for (const node of level) this.place(node, node.parent ? node.parent.x + node.offset : 0, y);
      y += Math.max(...level.map((n) => n.height)) + DROP;
    }
    const shown = new Set(this.shown);
    for (const node of old) if (!shown.has(node)) this.hide(node);
    this.svg.querySelector(".edges").setAttribute("d", this.shown.slice(1).map(edge).join(""));
    this.pan(before ? (before.x - anchor.x) * this.view.scale : 0, before ? (before.y - anchor.y) * this.view.scale : 0);
  }

  place(node, x, y) {
    const place = [x, y, node.open].join();
    Object.assign(node, { x, y });
    this.shown.push(node);
    if (place === node.place) return;
    if (!node.place) this.svg.querySelector(".nodes").append(node.element);
    node.place = place;
    node.element.setAttribute("transform", `translate(${x} ${y})`);
    node.element.classList.toggle("closed", node.steps > 0 && !node.open);
    if (node.steps > 0) node.element.setAttribute("aria-expanded", node.open);
  }

  // cull leaves text to the nodes in sight, and to a size that can be read.
  // Laying text out is most of what a large tree costs.
  cull() {
    const { x, y, scale } = this.view, { width, height } = this.size;
    for (const n of this.shown) {
      const left = x + (n.x - n.width / 2) * scale, top = y + (n.y - n.above) * scale;
      const plain = scale < 0.25 || left > width || left + n.width * scale < 0 || top > height || top + (n.above + n.height + 16) * scale < 0;
      if (plain !== n.plain) n.element.classList.toggle("plain", (n.plain = plain));
    }
  }

  pan(dx, dy) {
    this.view.x += dx;
    this.view.y += dy;
    this.svg.querySelector(".world").setAttribute("transform", `translate(${this.view.x} ${this.view.y}) scale(${this.view.scale})`);
    this.cull();
  }

  zoom(factor, x = this.svg.clientWidth / 2, y = this.svg.clientHeight / 2) {
    const scale = Math.min(4, Math.max(0.02, this.view.scale * factor)), change = scale / this.view.scale;
    this.view.scale = scale;
    this.pan((x - this.view.x) * (1 - change), (y - this.view.y) * (1 - change));
  }

  fit() {
    if (!this.shown.length) return;
    const left = Math.min(...this.shown.map((n) => n.x - n.width / 2)), right = Math.max(...this.shown.map((n) => n.x + n.width / 2));
    const bottom = Math.max(...this.shown.map((n) => n.y + n.height));
    const scale = Math.min(1.1, (this.svg.clientWidth - 24) / (right - left), (this.svg.clientHeight - 50) / bottom);
    this.view = { scale, x: this.svg.clientWidth / 2 - ((left + right) / 2) * scale, y: 20 };
    this.pan(0, 0);
  }

  // reveal pans as little as brings a node into view.
  reveal(node) {
    const { x, y, scale } = this.view, shift = (from, to, room) => Math.max(0, 10 - from) || Math.min(0, room - 24 - to);
    this.pan(shift(x + (node.x - node.width / 2) * scale, x + (node.x + node.width / 2) * scale, this.size.width),
      shift(y + (node.y - node.above) * scale, y + (node.y + node.height) * scale, this.size.height));
  }

  select(node) {
    this.selected?.element.classList.remove("selected");
    this.selected = node;
    node?.element.classList.add("selected");
  }

  listen() {
    let drag;
    this.svg.addEventListener("pointerdown", (e) => (drag = { x: e.clientX, y: e.clientY, moved: false }));
    this.svg.addEventListener("pointermove", (e) => {
      if (!drag || !e.buttons || (!drag.moved && Math.hypot(e.clientX - drag.x, e.clientY - drag.y) < 4)) return;
      this.svg.setPointerCapture(e.pointerId);
      this.pan(e.clientX - drag.x, e.clientY - drag.y);
      drag = { x: e.clientX, y: e.clientY, moved: true };
    });
    this.svg.addEventListener("click", (e) => {
      const node = this.nodes.get(e.target.closest(".node")?.dataset.path), dragged = drag?.moved;
      drag = undefined;
      if (!node || dragged) return;
      this.events.select(node);
      if (!e.target.closest(".step")) this.events.toggle(node);
    });
    this.svg.addEventListener("wheel", (e) => {
      const { left, top } = this.svg.getBoundingClientRect();
      e.preventDefault();
      this.zoom(Math.exp(-e.deltaY / 400), e.clientX - left, e.clientY - top);
    }, { passive: false });
    this.svg.addEventListener("keydown", (e) => {
      if (!e.ctrlKey && !e.metaKey && !e.altKey && this.key(e.key)) e.preventDefault();
    });
  }

  key(key) {
    const at = this.selected ?? this.nodes.get("");
    const go = (node) => node && (this.events.select(node), this.reveal(node));
    const beside = (by) => go([this.shown[this.shown.indexOf(at) + by]].find((n) => n?.y === at.y));
    const action = at && {
      ArrowUp: () => go(at.parent ?? at),
      ArrowDown: async () => go((at.open || (await this.events.toggle(at)), at.children[0])),
      ArrowLeft: () => beside(-1),
      ArrowRight: () => beside(1),
      Enter: () => this.events.toggle(at),
      " ": () => this.events.toggle(at),
      e: () => this.events.level(),
      "+": () => this.zoom(1.25),
      "=": () => this.zoom(1.25),
      "-": () => this.zoom(0.8),
      0: () => this.fit(),
    }[key];
    action?.();
    return Boolean(action);
  }
}
