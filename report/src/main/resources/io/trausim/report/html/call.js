// The view of one call: its timeline, its ladder and its audio.

import { drawAccountTable } from "./account.js";
import { button, clock, data, FRAME_TICKS, fill, html, TICKS_PER_SECOND } from "./common.js";
import { openFinding } from "./frames.js";
import { KINDS, Timeline } from "./timeline.js";

/** Cuts a flat list into records of so many numbers. The first is a time from the record before, and becomes a tick. */
function records(numbers, size, startTick) {
  const list = [];
  for (let i = 0, tick = startTick; i < numbers.length; i += size) {
    tick += numbers[i];
    list.push([tick, ...numbers.slice(i + 1, i + size)]);
  }
  return list;
}

function readSide([direction, length, resolution, numbers, totals, entries], start) {
  const states = records(numbers, 2, start);
  const runs = states.map(([from, state], i) => ({
    from,
    until: i + 1 < states.length ? states[i + 1][0] : Math.max(from + FRAME_TICKS, start + length),
    kind: state & 7,
    mode: ((state >> 3) & 31) - 1,
    phase: state >> 8,
  }));
  const account = records(entries, 3, start).map(([from, ticks, state]) => ({ from, until: from + ticks, state }));
  return { direction, resolution, runs, totals, account };
}

function readCall(number) {
  const view = data.calls[number];
  const sides = view.sides.map((side) => readSide(side, view.start));
  const rungs = records(view.ladder, 3, view.start).map(([tick, speaker, text]) => ({
    tick,
    speaker,
    text: data.texts[text],
  }));
  const marks = (view.findings ?? []).flatMap(([index, rule, label, ticks]) =>
    ticks.map((tick) => ({ index, rule, label, tick })),
  );
  const ticks = [view.start, view.end, ...[...rungs, ...marks].map((each) => each.tick)];
  const start = Math.min(...ticks);
  const end = Math.max(start + FRAME_TICKS, ...ticks) + FRAME_TICKS;
  const radio = records(view.radio ?? [], 5, view.start);
  const time = { from: view.start, until: view.end };
  return { start, end, time, sides, rungs, marks, radio, audio: view.audio ?? [], cut: view.cut };
}

/** Who says a thing, in the order of CallViews.Speaker: the column of the arrow, its heading, and the same in words. */
const SPEAKERS = [
  [0, "rightward", "BSC to BTS"],
  [0, "leftward", "BTS to BSC"],
  [1, "rightward", "BTS to TRAU"],
  [1, "leftward", "TRAU to BTS"],
];

function drawRung({ tick, speaker, text }, call, timeline) {
  const mark = call.marks.find((each) => each.tick === tick && each.rule === text);
  const click = () => (mark ? openFinding(mark.index) : timeline.reveal(tick));
  const rung = html("button", { type: "button", class: "rung", click }, html("span", {}, clock(tick)));
  if (!SPEAKERS[speaker]) {
    return fill(rung, {}, [html("span", { class: `pole aside ${mark?.label ?? "note"}` }, text)]);
  }
  const [column, heading, words] = SPEAKERS[speaker];
  const cells = [html("span", { class: "pole" }), html("span", { class: "pole" })];
  cells[column] = html("span", { class: `pole arrow ${heading}` }, text);
  return fill(rung, { "aria-label": `${clock(tick)}, ${words}: ${text}` }, cells);
}

function drawLadder(call, timeline) {
  const ends = (...names) => html("span", {}, ...names.map((name) => html("span", {}, name)));
  return html(
    "div",
    { class: "ladder" },
    html("div", { class: "rung ends" }, html("span"), ends("BSC", "BTS"), ends("TRAU")),
    ...call.rungs.map((rung) => drawRung(rung, call, timeline)),
    html("p", { class: "note" }, call.cut ? "Some events of this call are left out." : ""),
  );
}

function drawPlayer([direction, startTick, wav], timeline) {
  const player = html("audio", {
    controls: "",
    src: `data:audio/wav;base64,${wav}`,
    timeupdate: () => timeline.reveal(startTick + player.currentTime * TICKS_PER_SECOND),
  });
  return html("div", {}, html("label", {}, player, direction));
}

function drawLegend(call) {
  const kinds = new Set(call.sides.flatMap((side) => side.runs.map((run) => run.kind)));
  const keys = KINDS.flatMap(([style, name], kind) =>
    style && kinds.has(kind) ? [html("span", { class: `key ${style}` }), name] : [],
  );
  const resolution = Math.max(...call.sides.map((side) => side.resolution));
  return html(
    "p",
    { class: "note" },
    ...keys,
    keys.length ? ". " : "",
    "The thin strip under each direction is its account.",
    call.sides.some((side) => side.runs.length) ? " A solid line is the uplink and a dashed one the downlink." : "",
    resolution ? ` Frames within ${clock(resolution)} are drawn as one, as lost or damaged if any of them is.` : "",
    html("span", { class: "hint" }, " The wheel or + and - zoom, and dragging or the arrow keys move."),
  );
}

/** Shows a call under the table. With a tick, the timeline starts zoomed in on it. */
export function showCall(number, title, tick) {
  const section = document.getElementById("call");
  section.hidden = false;
  section.replaceChildren(html("h3", { tabindex: -1 }, title));
  if (!data.calls[number]) {
    section.append(html("p", { class: "note" }, "The page had no room for this call's timeline."));
    return;
  }
  const call = readCall(number);
  const timeline = new Timeline(call);
  const tools = html(
    "div",
    { class: "tools" },
    button("Zoom in", () => timeline.zoom(0.5)),
    button("Zoom out", () => timeline.zoom(2)),
    button("Whole call", () => timeline.showAll()),
  );
  const players = call.audio.map((track) => drawPlayer(track, timeline));
  const left = html("div", {}, tools, timeline.picture, timeline.readout, ...players, drawLegend(call));
  left.append(drawAccountTable(call.sides));
  section.append(html("div", { class: "call-body" }, left, drawLadder(call, timeline)));
  timeline.reveal(tick ?? call.marks[0]?.tick ?? call.start, tick === undefined ? timeline.span : TICKS_PER_SECOND);
}
