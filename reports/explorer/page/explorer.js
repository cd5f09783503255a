// The page: its controls, its requests, and the URL that holds its state.
import { Tree } from "./tree.js";

const $ = (id) => document.getElementById(id);
const make = (name, properties, ...children) => {
  const e = Object.assign(document.createElement(name), properties);
  e.append(...children);
  return e;
};
const catalogue = await (await fetch("api/catalogue")).json();
const MOST_PANELS = 8, MOST_AT_ONCE = 400;
let panels = [];
// A reply to a request from before the last change is dropped.
let generation = 0;

const problem = () => catalogue.problems.find((p) => p.name === $("problem").value);
// The claims of a corpus file are no part of its program.
const programOf = (p) => p.program.replace(/\n:- claim\([^]*/, "").replace(/^:- (source|shows) .*\n+/gm, "");

function question(asked) {
  const edited = $("program").value !== programOf(problem());
  return {
    problem: $("problem").value, program: edited ? $("program").value : undefined,
    goal: $("goal").value, equality: $("equality").value, choice: $("choice").value, panels: asked,
  };
}

const wholeView = () => question(panels.map((p) => ({ strategy: p.name, open: p.openPaths() })));

// A browser allows only so many changes of the URL in a minute.
let remembering;
function remember() {
  clearTimeout(remembering);
  remembering = setTimeout(() => {
    const chosen = panels.findIndex((p) => p.tree.selected);
    const state = { ...wholeView(), selected: chosen < 0 ? undefined : [chosen, panels[chosen].tree.selected.path] };
    history.replaceState(null, "", "#" + encodeURIComponent(JSON.stringify(state)));
  }, 100);
}

async function post(route, body) {
  try {
    const reply = await fetch(route, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });
    return reply.headers.get("Content-Type") === "application/json" ? await reply.json() : { file: await reply.blob() };
  } catch {
    return { messages: [{ text: "The server does not answer. Is narrowlab serve still running?" }] };
  }
}

function showMessages(messages) {
  const lines = $("program").value.split("\n"), place = (m) => m.in === "program" && m.line <= lines.length;
  $("messages").replaceChildren(...messages.map((m) => make("li", {
    className: m.warning ? "warning" : "",
    onclick() {
      const field = m.in && $(m.in), at = (place(m) ? lines.slice(0, m.line - 1).join("\n").length + (m.line > 1) : 0) + m.column - 1;
      field?.focus();
      field?.setSelectionRange(at, at + 1);
    },
  }, (m.in === "program" ? `Line ${m.line}, column ${m.column}: ` : m.in ? `Goal, column ${m.column}: ` : "") + m.text)));
  $("goal").classList.toggle("wrong", messages.some((m) => m.in === "goal" && !m.warning));
  $("backdrop").replaceChildren(...lines.flatMap((line, i) => {
    const m = messages.find((m) => place(m) && m.line === i + 1), letters = [...line];
    if (!m) return [line + "\n"];
    return [letters.slice(0, m.column - 1).join(""), make("mark", { className: m.warning ? "warning" : "" }, letters[m.column - 1] ?? " "), "\n"];
  }), "\n");
  $("program").onscroll();
}

function explain(panel, node) {
  for (const p of panels) p.tree.select(p === panel ? node : undefined);
  const title = node?.path ? `${panel.name}: ${node.rule} ${node.substitution ?? ""}` : "Why this step?";
  const reasons = node?.why?.length ? make("ol", {}, ...node.why.map((line) => make("li", {}, line)))
    : make("p", { className: "note" }, node?.path ? "This strategy gives no reason." : "Select a step to see how the strategy chose it.");
  $("why").replaceChildren(make("h2", {}, title), reasons);
  remember();
}

class Panel {
  constructor(name) {
    const [base, ...modifiers] = name.split("+");
    this.element = $("panel").content.firstElementChild.cloneNode(true);
    const part = (selector) => this.element.querySelector(selector);
    part(".strategy").append(...catalogue.strategies.map((s) => make("option", { title: s.summary, selected: s.name === base }, s.name)));
    part(".modifiers").append(...(catalogue.modifiers ?? []).map((m) =>
      make("label", {}, make("input", { type: "checkbox", value: m, checked: modifiers.includes(m) }), m)));
    part("header").onchange = () => restart([this]);
    part(".level").onclick = () => this.level();
    part(".fit").onclick = () => this.tree.fit();
    part(".close").onclick = () => {
      this.element.remove();
      panels = panels.filter((p) => p !== this);
      refit();
    };
    this.tree = new Tree(part("svg"), { toggle: (n) => this.toggle(n), level: () => this.level(), select: (n) => explain(this, n) });
    $("panels").append(this.element);
  }

  get name() {
    return [...this.element.querySelectorAll(".strategy, input:checked")].map((e) => e.value).join("+");
  }

  openPaths() {
    return this.tree.shown.filter((n) => n.open).map((n) => n.path);
  }

  start(reply, open) {
    const base = catalogue.strategies.find((s) => s.name === this.name.split("+")[0]);
    const caveat = reply.unmet ? ` Answers may be lost: ${reply.unmet[0]}.` : "";
    this.element.querySelector(".dot").style.background = base.colour;
    this.element.querySelector(".status").textContent = reply.reason ? `Inapplicable: ${reply.reason}.` : `${reply.meaning}.${caveat}`;
    this.tree.clear();
    this.tree.add(reply.nodes);
    for (const node of this.tree.nodes.values()) node.open = node.children.length > 0 && open.includes(node.path);
    this.tree.layout();
    this.tree.fit();
  }

  async open(nodes, anchor) {
    const missing = nodes.filter((n) => !n.children.length).map((n) => n.path), root = this.tree.nodes.get("");
    if (missing.length) {
      const reply = await post("api/nodes", { ...this.asked, panels: [{ strategy: this.name, open: missing }] });
      if (root !== this.tree.nodes.get("")) return;
      if (!reply.panels) return showMessages(reply.messages);
      this.tree.add(reply.panels[0].nodes);
    }
    for (const node of nodes) node.open = node.children.length > 0;
    this.tree.layout(anchor);
    remember();
  }

  async toggle(node) {
    if (node.open) {
      node.open = false;
      this.tree.layout(node);
      remember();
    } else if (node.steps > 0) {
      await this.open([node], node);
      if (node.open) for (const child of [node.children.at(-1), node.children[0]]) this.tree.reveal(child);
    }
  }

  async level() {
    await this.open(this.tree.shown.filter((n) => n.steps > 0 && !n.open).slice(0, MOST_AT_ONCE));
    this.tree.fit();
  }
}

function refit() {
  $("add").disabled = panels.length >= MOST_PANELS;
  for (const p of panels) p.tree.fit();
  remember();
}

// restart plants some panels' trees anew, each with these paths open.
async function restart(some = panels, open = some.map(() => [""])) {
  const mine = some === panels ? ++generation : generation;
  const asked = question(some.map((p, i) => ({ strategy: p.name, open: open[i] })));
  const reply = await post("api/nodes", asked);
  if (mine !== generation) return;
  showMessages(reply.messages);
  $("panels").classList.toggle("stale", !reply.panels);
  reply.panels?.forEach((panel, i) => Object.assign(some[i], { asked }).start(panel, open[i]));
  explain();
  document.body.dataset.ready = mine;
}

function showProblem() {
  $("shows").textContent = problem().shows;
  $("program").value = programOf(problem());
  $("goals").replaceChildren(...problem().goals.map((value) => make("option", { value })));
  $("goal").value = problem().goals[0] ?? "";
}

function stateInURL() {
  try {
    const state = JSON.parse(decodeURIComponent(location.hash.slice(1)));
    return state.panels.every((p) => typeof p.strategy === "string" && Array.isArray(p.open)) ? state : {};
  } catch {
    return {};
  }
}

async function restore() {
  const state = stateInURL(), names = catalogue.problems.map((p) => p.name);
  const first = names[0].startsWith("hanus1994/") && names.includes("hanus1994/ex2.8") ? "hanus1994/ex2.8" : names[0];
  $("problem").value = names.includes(state.problem) ? state.problem : first;
  showProblem();
  for (const field of ["program", "goal", "equality", "choice"]) $(field).value = state[field] ?? $(field).value;
  const wanted = state.panels?.slice(0, MOST_PANELS) ?? ["lazy", "needed"].map((strategy) => ({ strategy, open: [""] }));
  $("panels").replaceChildren();
  panels = wanted.map((p) => new Panel(p.strategy));
  await restart(panels, wanted.map((p) => p.open));
  const chosen = panels[state.selected?.[0]];
  explain(chosen, chosen?.tree.nodes.get(state.selected[1]));
}

let typing;
$("problem").append(...catalogue.problems.map((p) => make("option", { value: p.name }, p.name)));
$("problem").onchange = () => (showProblem(), restart());
$("program").oninput = $("goal").oninput = () => {
  clearTimeout(typing);
  typing = setTimeout(() => restart(), 250);
};
$("program").onscroll = () => $("backdrop").scrollTo($("program").scrollLeft, $("program").scrollTop);
$("equality").onchange = $("choice").onchange = () => restart();
$("add").onclick = async () => {
  const unused = ["needed", "innermost", ...catalogue.strategies.map((s) => s.name)].find((name) => !panels.some((p) => p.name === name));
  panels.push(new Panel(unused));
  await restart(panels.slice(-1));
  refit();
};
$("save").onclick = async () => {
  const reply = await post("api/figure", { ...wholeView(), format: $("format").value });
  if (!reply.file) return showMessages(reply.messages);
  const link = make("a", { href: URL.createObjectURL(reply.file), download: `search-trees.${$("format").value}` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10000);
};
window.onhashchange = restore;
await restore();
