/** Elements. Text is only ever set as text. */

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLInputElement} */ (document.getElementById(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Record<string, string | number>} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties).append(...children);
  return element;
}

/** An input's name as the form shows it. @param {string} name */
export function label(name) {
  const words = name.replace(/[A-Z]/g, (letter) => ' ' + letter.toLowerCase());
  return (words[0].toUpperCase() + words.slice(1)).replace(/\b(dem|crs)\b/gi, (word) => word.toUpperCase());
}

/** A message of the server, with inputs named so. @param {string} text */
export function sentence(text) {
  return text.replace(/`(\w+)`/g, (_, name) => `“${label(name)}”`);
}
