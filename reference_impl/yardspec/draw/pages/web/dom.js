// What every page needs. Text is always set as text, never as markup.

export const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

export const plural = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

export function listed(words) {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} and ${words.at(-1)}`;
}

// `content` is a string, a node, or a list of either.
export function element(tag, content = [], className = "") {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...[content].flat());
  return made;
}

// What bundle.py packed into the page: JSON, or a string of it deflated.
export async function pageData() {
  const packed = JSON.parse(document.getElementById("data").textContent);
  if (typeof packed !== "string") return packed;
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream).json();
}
