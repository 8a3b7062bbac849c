"use strict";

/**
 * The first element that matches `selector`. The template always has one.
 * @template {HTMLElement} Found
 * @param {string} selector
 * @param {new () => Found} type
 * @param {ParentNode} within
 */
function find(selector, type, within = document) {
  const found = within.querySelector(selector);
  if (found instanceof type) return found;
  throw new Error(`the page has no ${selector}`);
}

// The filters are kept in the URL's fragment, so that links, bookmarks and the Back button all work.
const section = find("#findings", HTMLElement);
const form = find("form", HTMLFormElement, section);
const list = find("#list", HTMLElement);
const more = find("#more", HTMLElement);
const count = find("#count", HTMLElement);
const cards = [...list.children].filter((card) => card instanceof HTMLElement);
const step = Number(list.dataset.step);
let limit = step;
/** @type {string[]} */
let cardTexts;

function filters() {
  const fields = [...new FormData(form)].map(([name, value]) => [name, String(value)]);
  return new URLSearchParams(fields.filter(([, value]) => value !== ""));
}

function matchingCards() {
  const { q = "", ...exact } = Object.fromEntries(filters());
  const words = q.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length > 0) cardTexts ??= cards.map((card) => card.textContent.toLowerCase());
  return cards.filter(
    (card, place) =>
      Object.entries(exact).every(([name, value]) => card.dataset[name] === value) &&
      words.every((word) => cardTexts[place].includes(word)),
  );
}

/** @param {number} newLimit */
function show(newLimit) {
  limit = newLimit;
  const matches = matchingCards();
  const shown = new Set(matches.slice(0, limit));
  for (const card of cards) card.toggleAttribute("hidden", !shown.has(card));
  more.hidden = matches.length <= limit;
  const [some, all] = [matches, cards].map(({ length }) => length.toLocaleString("en"));
  const noun = cards.length === 1 ? "finding" : "findings";
  count.textContent = some === all ? `${all} ${noun}` : `${some} of ${all} ${noun}`;
  return matches;
}

function applyFilters() {
  show(step);
  history.replaceState(null, "", `#${filters().toString() || section.id}`);
}

function readFiltersFromAddress() {
  const wanted = new URLSearchParams(location.hash.slice(1));
  for (const field of /** @type {NodeListOf<HTMLInputElement>} */ (form.querySelectorAll("[name]"))) {
    if (field.type === "checkbox") field.checked = wanted.has(field.name);
    else field.value = wanted.get(field.name) ?? "";
  }
  show(step);
  if (location.hash.includes("=")) {
    section.focus({ preventScroll: true });
    section.scrollIntoView();
  }
}

/** @param {Element} button */
async function copy(button) {
  const command = button.previousElementSibling;
  if (!command) return;
  try {
    await navigator.clipboard.writeText(command.textContent);
    button.textContent = "Copied";
  } catch {
    // A page served over plain HTTP has no clipboard.
    getSelection()?.selectAllChildren(command);
    button.textContent = "Selected";
  }
  setTimeout(() => (button.textContent = "Copy"), 2000);
}

form.addEventListener("input", applyFilters);
form.addEventListener("submit", (event) => event.preventDefault());
find("#clear", HTMLElement).addEventListener("click", () => {
  form.reset();
  applyFilters();
});
more.addEventListener("click", () => {
  const seen = limit;
  find("a", HTMLElement, show(2 * limit)[seen]).focus();
});
addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.matches(".command button")) copy(target);
  // A link to the current address fires no hashchange event.
  if (target instanceof HTMLAnchorElement && target.hash === location.hash) readFiltersFromAddress();
});
addEventListener("keydown", (event) => {
  const isTyping = event.target instanceof Element && event.target.matches("input, select");
  if (event.key === "/" && !isTyping) {
    event.preventDefault();
    find("[name=q]", HTMLInputElement, form).focus();
  }
});
addEventListener("hashchange", readFiltersFromAddress);
readFiltersFromAddress();
