// The frames around a finding, drawn bit by bit.

import { data, FRAME_TICKS, html } from "./common.js";

const ROW_BITS = 16;
const PAYLOAD_ROLES = ["", "speech", "SID", "data"];

function drawFrame(frame, subjectRoles) {
  const bits = [...frame.hex].flatMap((digit) => [...Number.parseInt(digit, 16).toString(2).padStart(4, "0")]);
  const table = html("table", { class: "frame", "aria-label": "The bits of the frame" });
  let offset = 0;
  let row;
  for (const [letter, first, count, role] of data.layouts[frame.layout]) {
    for (let done = 0; done < count; ) {
      if (offset % ROW_BITS === 0) {
        row = table.appendChild(html("tr", {}, html("th", {}, offset)));
      }
      const width = Math.min(count - done, ROW_BITS - (offset % ROW_BITS));
      const nameOf = (i) => (letter === "sync" ? "sync" : letter + (first + done + i));
      const cells = bits.slice(offset, offset + width).map((bit, i) => {
        const wrong = frame.wrong.includes(offset + i);
        const title = `bit ${offset + i}: ${nameOf(i)} ${role}${wrong ? ", wrong" : ""}`;
        return html("span", { title, class: wrong ? "wrong" : "" }, bit);
      });
      const range = width > 1 && letter !== "sync" ? `${nameOf(0)}-${nameOf(width - 1)}` : nameOf(0);
      const kind = letter === "sync" ? "sync" : PAYLOAD_ROLES.includes(role) ? "" : "control";
      const isSubject = role.split(" ").some((word) => subjectRoles.includes(word));
      const label = width === 1 && role ? role : `${range} ${role}`;
      row.append(
        html(
          "td",
          { colspan: width, class: kind + (isSubject ? " subject" : "") },
          html("div", { class: "bits" }, ...cells),
          html("small", { title: `${range} ${role}` }, label),
        ),
      );
      done += width;
      offset += width;
    }
  }
  table.prepend(html("colgroup", {}, html("col"), html("col", { span: ROW_BITS })));
  return table;
}

/** The frame to show first: one with wrong bits in the finding's own direction, or else the nearest in time. */
function likeliestFrame({ frames, tick }) {
  const cost = (frame) => Math.abs(frame.tick - tick) + (frame.wrong.length ? 0 : 3 * FRAME_TICKS);
  const own = frames.filter((frame) => frame.own);
  return (own.length ? own : frames).reduce((best, frame) => (cost(frame) < cost(best) ? frame : best));
}

export function addFrames(finding) {
  const excerpt = data.excerpts[finding.id.replace("finding-", "")];
  if (!excerpt || finding.querySelector(".frame")) {
    return;
  }
  const drawing = html("div", { class: "scroll" });
  const choices = excerpt.frames.map((frame) =>
    html("button", { type: "button", class: "frame-choice", click: () => choose(frame) }, frame.text),
  );
  function choose(frame) {
    excerpt.frames.forEach((each, i) => {
      choices[i].setAttribute("aria-pressed", each === frame);
    });
    drawing.replaceChildren(drawFrame(frame, excerpt.roles));
  }
  choose(likeliestFrame(excerpt));
  const legend =
    "Red marks a wrong bit, or a CRC that does not match the bits that it covers." +
    (excerpt.roles.length ? " Amber frames the fields that the rule is about." : "");
  finding
    .querySelector("dl")
    .append(html("dt", {}, "Frames"), html("dd", {}, ...choices, drawing, html("p", { class: "note" }, legend)));
}

export function openFinding(index) {
  const finding = document.getElementById(`finding-${index}`);
  if (finding) {
    finding.open = true;
    finding.parentNode.closest("details")?.setAttribute("open", "");
    addFrames(finding);
    finding.querySelector("summary").focus();
    finding.scrollIntoView();
  }
}
