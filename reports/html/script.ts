/** Runs in the reader's browser. It is text, so that no build step changes it and its hash. */
export const SCRIPT = `
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
const [tools, search, filter, found] = ["tools", "search", "filter", "found"].map((id) => document.getElementById(id));
const [items, groups, buttons] = [all("[data-state]"), all("[data-group]"), all("[data-filter]")];
const openAtFirst = new Set(groups.filter((group) => group.open));
const texts = new Map();

function textOf(item) {
  if (!texts.has(item)) {
    const name = item.closest("details.group")?.querySelector("[data-name]").textContent ?? "";
    texts.set(item, (name + " " + item.textContent).toLowerCase());
  }
  return texts.get(item);
}

function narrow() {
  const words = search.value.toLowerCase().split(/\\s+/).filter(Boolean);
  const state = filter.value;
  const isNarrowed = words.length > 0 || state !== "";
  for (const item of items)
    item.hidden = (state !== "" && item.dataset.state !== state) || !words.every((word) => textOf(item).includes(word));
  for (const group of groups) {
    group.hidden = !group.querySelector("[data-state]:not([hidden])");
    group.open = isNarrowed || openAtFirst.has(group);
  }
  for (const button of buttons) button.setAttribute("aria-pressed", button.dataset.filter === state);
  found.value = isNarrowed ? items.filter((item) => !item.hidden).length + " found" : "";
}

function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  if (!target) return;
  if (target.closest("[hidden]")) {
    search.value = filter.value = "";
    narrow();
  }
  for (let at = target.closest("details"); at; at = at.parentElement.closest("details")) at.open = true;
  target.scrollIntoView();
}

if (tools) {
  tools.hidden = false;
  for (const button of buttons) {
    const state = button.dataset.filter;
    filter.append(make("option", { value: state, textContent: state }));
    button.disabled = false;
    button.addEventListener("click", () => {
      filter.value = filter.value === state ? "" : state;
      narrow();
    });
  }
  tools.addEventListener("input", narrow);
  addEventListener("hashchange", () => reveal(location.hash));
  addEventListener("click", ({ target }) => target.hash && target.hash === location.hash && reveal(target.hash));
  reveal(location.hash);
}

for (const row of all(".pictures .row")) {
  const [reference, fresh] = ["reference", "new"].map((role) => row.querySelector("[data-role=" + role + "]"));
  if (!reference || !fresh) continue;
  const stack = make("div", { className: "stack" });
  const slider = make("input", { type: "range", min: 0, max: 100, value: 50, ariaLabel: "Share of the reference" });
  slider.addEventListener("input", () => stack.style.setProperty("--split", slider.value + "%"));
  stack.append(fresh.cloneNode(), reference.cloneNode());
  const figure = make("figure", { className: "slider" });
  figure.append(stack, slider, make("figcaption", { textContent: "Reference on the left, new on the right" }));
  row.append(figure);
}
`;
