// What the report's scripts share. HtmlReport, CallViews and FrameViews say what the page and its data hold.
// Whatever comes from the data is added as text, never as markup. Times are in ticks of 125 us.

export const TICKS_PER_SECOND = 8000;
export const FRAME_TICKS = 160;
export const data = JSON.parse(document.getElementById("data").textContent);

export function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      node.addEventListener(name, value);
    } else {
      node.setAttribute(name, value);
    }
  }
  node.append(...children);
  return node;
}

export const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
export const button = (label, click) => html("button", { type: "button", click }, label);
export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));
/** A time, cut to whole milliseconds as everywhere on the page. */
export const clock = (tick, decimals = 3) => `${(Math.floor(Math.round(tick) / 8) / 1000).toFixed(decimals)} s`;
export const milliseconds = (ticks) => `${(ticks * 1000) / TICKS_PER_SECOND} ms`;
