// A call's timeline.

import { STATES } from "./account.js";
import { clamp, clock, data, FRAME_TICKS, fill, html, milliseconds, svg, TICKS_PER_SECOND } from "./common.js";
import { openFinding } from "./frames.js";

/** What a frame period held, in the order of StateLog.Kind: its style and its name. */
export const KINDS = [
  ["", "no frames"],
  ["pause", "pause"],
  ["speech", "speech"],
  ["data", "data"],
  ["radio", "lost on the radio"],
  ["damage", "damaged"],
];

/** How far the frames have moved from where they first were, the shorter way round. A gap does not say where. */
function shiftsOf(side) {
  const placed = side.runs.filter((run) => run.kind > 0 && (run.phase > 0 || KINDS[run.kind][0] !== "damage"));
  let shift = 0;
  return placed.map((run, i) => {
    const move = i === 0 ? 0 : (run.phase - placed[i - 1].phase + FRAME_TICKS) % FRAME_TICKS;
    shift += move > FRAME_TICKS * 0.9 ? move - FRAME_TICKS : move;
    return { from: run.from, until: run.until, value: shift };
  });
}

/** The lanes that draw a value over time, each with a line for either direction. One with nothing to tell is left out. */
function valueLanes(call) {
  const lineOf = (side, steps) => ({ direction: side.direction, steps });
  const modes = call.sides.map((side) =>
    lineOf(
      side,
      side.runs.filter((run) => run.mode >= 0).map((run) => ({ ...run, value: run.mode })),
    ),
  );
  const measured = (column) =>
    ["uplink", "downlink"].map((direction, side) => ({
      direction,
      steps: call.radio
        .map((entry, i) => ({
          from: entry[0],
          until: call.radio[i + 1]?.[0] ?? Math.min(call.end, entry[0] + 24 * FRAME_TICKS),
          value: entry[column + 2 * side],
        }))
        .filter((step) => step.value !== null),
    }));
  const lanes = [
    { name: "mode", lines: modes, format: (mode) => data.modes[mode] },
    { name: "moved by", lines: call.sides.map((side) => lineOf(side, shiftsOf(side))), format: milliseconds },
    { name: "level", lines: measured(1), format: (dbm) => `${dbm} dBm`, evenIfFlat: true },
    { name: "RXQUAL", lines: measured(2), format: String, range: [0, 7], evenIfFlat: true },
  ];
  return lanes.flatMap((lane) => {
    const values = lane.lines.flatMap((line) => line.steps.map((step) => step.value));
    const range = lane.range ?? [Math.min(...values), Math.max(...values)];
    return values.length && (lane.evenIfFlat || range[0] < range[1]) ? [{ ...lane, range }] : [];
  });
}

const stepAt = (steps, tick) => steps.find((step) => step.from <= tick && tick < step.until);

/** Both directions of a call on one axis of time, which zooms and pans. */
export class Timeline {
  static WIDTH = 680;
  static LEFT = 116;
  static PLOT = Timeline.WIDTH - Timeline.LEFT - 8;
  static BAR_ROW = 22;
  static SIDE_ROW = 32;
  static VALUE_ROW = 54;
  static NARROWEST_TICKS = 2 * FRAME_TICKS;

  constructor(call) {
    this.call = call;
    this.lanes = valueLanes(call);
    this.height = 2 * Timeline.BAR_ROW + call.sides.length * Timeline.SIDE_ROW + this.lanes.length * Timeline.VALUE_ROW;
    this.readout = html("p", { class: "readout", role: "status" });
    this.cursor = svg("line", { class: "cursor", y2: this.height - 16 });
    this.picture = svg("svg", {
      class: "timeline",
      viewBox: `0 0 ${Timeline.WIDTH} ${this.height}`,
      tabindex: 0,
      role: "application",
      "aria-label": "Timeline. Plus and minus zoom, the arrows move the cursor, and 0 shows all.",
      keydown: (event) => this.onKey(event),
      pointerdown: (event) => {
        this.grabbedTick = this.tickOf(event);
      },
      pointermove: (event) => this.onPointer(event),
    });
    this.picture.addEventListener("wheel", (event) => this.onWheel(event), { passive: false });
    this.cursorTick = call.start;
    this.showAll();
  }

  x(tick) {
    return Timeline.LEFT + clamp((tick - this.from) / this.span, 0, 1) * Timeline.PLOT;
  }

  tickOf(event) {
    const box = this.picture.getBoundingClientRect();
    const x = ((event.clientX - box.left) / box.width) * Timeline.WIDTH;
    return this.from + ((x - Timeline.LEFT) / Timeline.PLOT) * this.span;
  }

  show(from, span) {
    const { start, end } = this.call;
    this.span = Math.min(end - start, Math.max(Timeline.NARROWEST_TICKS, span));
    this.from = clamp(from, start, end - this.span);
    this.draw();
    this.point(this.cursorTick);
  }

  showAll() {
    this.show(this.call.start, Number.POSITIVE_INFINITY);
  }

  /** Zooms about the cursor, which stays where it is on the screen. */
  zoom(factor) {
    const span = clamp(this.span * factor, Timeline.NARROWEST_TICKS, this.call.end - this.call.start);
    this.show(this.cursorTick - ((this.cursorTick - this.from) * span) / this.span, span);
  }

  /** Puts the cursor on a tick, and pans if that is out of sight. */
  reveal(tick, span = this.span) {
    this.cursorTick = tick;
    if (span !== this.span || tick < this.from || tick > this.from + this.span) {
      this.show(tick - span / 2, span);
    }
    this.point(tick);
  }

  onKey(event) {
    const step = Math.max(FRAME_TICKS, this.span / (event.shiftKey ? 5 : 50));
    const action = {
      "+": () => this.zoom(0.5),
      "=": () => this.zoom(0.5),
      "-": () => this.zoom(2),
      0: () => this.showAll(),
      ArrowLeft: () => this.reveal(this.cursorTick - step),
      ArrowRight: () => this.reveal(this.cursorTick + step),
    }[event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  }

  onPointer(event) {
    if (event.buttons === 1 && this.grabbedTick !== undefined) {
      this.show(this.from + this.grabbedTick - this.tickOf(event), this.span);
    }
    this.point(this.tickOf(event));
  }

  onWheel(event) {
    const isWhole = this.span === this.call.end - this.call.start;
    if (isWhole && event.deltaY > 0) {
      return; // There is nothing more to zoom out to, so the page scrolls on.
    }
    event.preventDefault();
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
      this.show(this.from + (event.deltaX / Timeline.PLOT) * this.span, this.span);
    } else {
      this.point(this.tickOf(event));
      this.zoom(event.deltaY < 0 ? 0.7 : 1 / 0.7);
    }
  }

  /** Moves the cursor, and tells what is under it. */
  point(wanted) {
    const tick = clamp(wanted, this.from, this.from + this.span);
    this.cursorTick = tick;
    fill(this.cursor, { x1: this.x(tick), x2: this.x(tick) }, []);
    const sides = this.call.sides.map((side) => {
      const values = this.lanes.flatMap((lane) => {
        const line = lane.lines.find((each) => side.direction.startsWith(each.direction));
        const step = line && stepAt(line.steps, tick);
        return step ? [`${lane.name} ${lane.format(step.value)}`] : [];
      });
      const entry = stepAt(side.account, tick);
      const account = entry ? ` (${STATES[entry.state][0]})` : "";
      return `${side.direction}: ${[KINDS[stepAt(side.runs, tick)?.kind ?? 0][1] + account, ...values].join(", ")}`;
    });
    const near = this.call.marks.filter((mark) => Math.abs(mark.tick - tick) <= this.span / 100);
    const rules = new Set(near.map((mark) => mark.rule));
    this.readout.textContent = [[clock(tick), ...rules].join("  "), ...sides].join("\n");
  }

  inSight(steps) {
    return steps.filter((step) => step.until > this.from && step.from < this.from + this.span);
  }

  draw() {
    const parts = [...this.drawAxis(), ...this.drawMarks()];
    let top = Timeline.BAR_ROW;
    for (const side of this.call.sides) {
      parts.push(svg("text", { y: top + 12 }, side.direction), ...this.drawRuns(side, top));
      parts.push(...this.drawAccount(side, top + 18));
      top += Timeline.SIDE_ROW;
    }
    for (const lane of this.lanes) {
      parts.push(...this.drawLane(lane, top));
      top += Timeline.VALUE_ROW;
    }
    this.picture.replaceChildren(...parts, this.cursor);
  }

  drawAxis() {
    const least = this.span / 7;
    const decade = TICKS_PER_SECOND * 10 ** Math.floor(Math.log10(least / TICKS_PER_SECOND));
    const step = [1, 2, 5, 10].map((factor) => factor * decade).find((each) => each >= least);
    const decimals = clamp(Math.ceil(-Math.log10(step / TICKS_PER_SECOND) - 1e-9), 0, 3);
    const parts = [];
    for (let tick = Math.ceil(this.from / step) * step; tick <= this.from + this.span; tick += step) {
      const x = this.x(tick);
      const anchor = x > Timeline.WIDTH - 30 ? "end" : "middle";
      parts.push(
        svg("line", { class: "grid", x1: x, x2: x, y2: this.height - 16 }),
        svg("text", { class: "time", x, y: this.height - 3, "text-anchor": anchor }, clock(tick, decimals)),
      );
    }
    return parts;
  }

  drawMarks() {
    const marks = this.call.marks.filter(({ tick }) => tick >= this.from && tick <= this.from + this.span);
    return [
      svg("text", { y: 13 }, "findings"),
      ...marks.map(({ index, rule, label, tick }) =>
        svg(
          "path",
          { class: `mark ${label}`, d: `M${this.x(tick)} 17l-6-13h12z`, click: () => openFinding(index) },
          svg("title", {}, rule),
        ),
      ),
    ];
  }

  /** Loss and damage are drawn last and never thinner than a pixel, so that a single frame shows in a long call. */
  drawRuns(side, y) {
    return this.inSight(side.runs)
      .filter((run) => run.kind > 0)
      .sort((first, second) => first.kind - second.kind)
      .map((run) => {
        const width = Math.max(1, this.x(run.until) - this.x(run.from));
        return svg("rect", { class: KINDS[run.kind][0], x: this.x(run.from), y, width, height: 16 });
      });
  }

  /** What no entry of the account covers was carried. */
  drawAccount(side, y) {
    return this.inSight([{ ...this.call.time, state: 0 }, ...side.account]).map((entry) => {
      const width = Math.max(1, this.x(entry.until) - this.x(entry.from));
      return svg("rect", { class: `state-${STATES[entry.state][0]}`, x: this.x(entry.from), y, width, height: 7 });
    });
  }

  drawLane({ name, lines, format, range: [least, most] }, top) {
    const bottom = top + Timeline.VALUE_ROW - 14;
    const y = (value) => bottom - ((value - least) / (most - least || 1)) * (Timeline.VALUE_ROW - 22);
    const scale = [...new Set([least, most])].map((value) =>
      svg("text", { x: Timeline.LEFT - 4, y: y(value) + 4, "text-anchor": "end" }, format(value)),
    );
    const paths = lines.map(({ direction, steps }) => {
      const moves = this.inSight(steps).map(
        (step, i, all) =>
          `${all[i - 1]?.until === step.from ? "L" : "M"}${this.x(step.from)} ${y(step.value)}H${this.x(step.until)}`,
      );
      return svg("path", { class: direction.startsWith("downlink") ? "step dashed" : "step", d: moves.join("") });
    });
    return [svg("text", { y: top + Timeline.VALUE_ROW / 2 }, name), ...scale, ...paths];
  }
}
