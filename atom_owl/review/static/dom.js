// Building elements. Text only ever becomes a text node, so a label is never markup.

const byId = (id) => document.getElementById(id);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== undefined) element.setAttribute(name, value);
  }
  element.append(...children.flat(Infinity).filter((child) => child !== null && child !== false));
  return element;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const formatted = (number) => number.toLocaleString("en");

const counted = (number, noun) => `${formatted(number)} ${noun}${number === 1 ? "" : "s"}`;

// Lets a line end after an underscore, as it would after a space.
const breakable = (name) => name.split(/(?<=_)/).map((part) => (part.endsWith("_") ? [part, html("wbr")] : part));

const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function addTo(map, key, value) {
  if (map.has(key)) map.get(key).push(value);
  else map.set(key, [value]);
}
