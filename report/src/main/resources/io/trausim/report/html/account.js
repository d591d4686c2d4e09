// The account of a call: how each direction spent its time.
import { clock, html, svg } from "./common.js";

/** The states in the order of TimeState, each with its name and its meaning. */
export const STATES = [
  ["carried", "speech, data or a lawful pause"],
  ["radio", "lost on the radio"],
  ["mute", "sound frames that nobody can use"],
  ["broken", "damaged frames or none, with the line up"],
  ["line", "damaged frames or none, because of the line"],
  ["unseen", "not in the capture, or trausim was late"],
  ["edge", "not yet answered, or already hung up"],
];

const BAR_WIDTH = 48;

/** A bar with each state's share of some ticks. A state that has any time at all is at least a pixel wide. */
export function drawAccountBar(totals) {
  const allTicks = totals.reduce((sum, ticks) => sum + ticks, 0);
  const widths = totals.map((ticks) => (ticks ? Math.max(1, (BAR_WIDTH * ticks) / allTicks) : 0));
  let x = 0;
  const parts = widths.map((width, state) => {
    x += width;
    return svg("rect", { class: `state-${STATES[state][0]}`, x: x - width, width, height: 1 });
  });
  return svg(
    "svg",
    { class: "share", viewBox: `0 0 ${x} 1`, preserveAspectRatio: "none", "aria-hidden": true },
    ...parts,
  );
}

/** The seconds of each direction in each state that either has been in. */
export function drawAccountTable(sides) {
  const rows = STATES.flatMap(([name, meaning], state) => {
    const cells = sides.map((side) => html("td", {}, side.totals[state] ? clock(side.totals[state]) : "-"));
    const key = html("td", {}, html("span", { class: `key state-${name}` }), name);
    return sides.some((side) => side.totals[state])
      ? [html("tr", {}, key, ...cells, html("td", { class: "note" }, meaning))]
      : [];
  });
  const headings = ["account", ...sides.map((side) => side.direction), ""].map((text) => html("th", {}, text));
  return html(
    "div",
    { class: "scroll" },
    html("table", { class: "list account" }, html("tr", {}, ...headings), ...rows),
  );
}
