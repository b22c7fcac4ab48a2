// @ts-check
/** @typedef {{to: string, subject: string, text: string, received_at: string}} Message */

const refreshMs = 1500;
const shownLimit = 100;

/**
 * @param {ParentNode} parent
 * @param {string} selector
 */
const find = (parent, selector) => /** @type {HTMLElement} */ (parent.querySelector(selector));

const filter = /** @type {HTMLInputElement} */ (find(document, "input"));
const template = /** @type {HTMLTemplateElement} */ (find(document, "template"));
let shown = "";

/** @param {string} text */
function withLinks(text) {
  return text.split(/(https?:\/\/[^\s<>]*[^\s<>.,)])/).map((part, index) =>
    index % 2 ? Object.assign(document.createElement("a"), { href: part, textContent: part, rel: "noreferrer" }) : part,
  );
}

/** @param {Message} message */
function card(message) {
  const node = document.importNode(template.content, true);
  find(node, ".to").textContent = `To ${message.to}`;
  find(node, "time").textContent = new Date(message.received_at).toLocaleString();
  find(node, "h2").textContent = message.subject;
  find(node, ".text").append(...withLinks(message.text.trim()));

  const code = /(?:^|\s)(\d{6})(?![\w-])/.exec(message.text)?.[1];
  if (code) {
    const button = find(node, ".code");
    button.hidden = false;
    find(button, "b").textContent = code;
    button.onclick = async () => {
      await navigator.clipboard.writeText(code);
      find(button, "span").textContent = "Copied";
    };
  }
  return node;
}

async function refresh() {
  const status = find(document, "#status");
  try {
    const response = await fetch(`messages?${new URLSearchParams({ to: filter.value, limit: String(shownLimit) })}`);
    const body = await response.text();
    /** @type {Message[]} */
    const messages = JSON.parse(body).items;
    status.textContent = messages.length ? "" : "No mail yet. New mail appears here by itself.";
    if (body !== shown) find(document, "#messages").replaceChildren(...messages.map(card));
    shown = body;
  } catch {
    status.textContent = "The inbox does not answer. Is Galaxy still running?";
  }
}

filter.value = new URLSearchParams(location.search).get("to") ?? "";
filter.oninput = refresh;
find(document, "form").onsubmit = (event) => event.preventDefault();
setInterval(refresh, refreshMs);
await refresh();
