// The table of calls.

import { drawAccountBar } from "./account.js";
import { showCall } from "./call.js";
import { button, data, html } from "./common.js";

/** Sorts, filters and pages the rows that the page came with, which stand with the worst first. */
export class CallTable {
  static FIRST_ROWS = 12;
  static MORE_ROWS = 100;
  static NUMBER = 1;
  static CHANNEL = 2;
  static UPLINK = 5;
  static SEVERITIES = ["error", "warning", "ok"];

  constructor(table) {
    this.table = table;
    this.calls = [...table.querySelectorAll("tbody tr")].map((row) => ({
      row,
      cells: [...row.cells].map((cell) => cell.textContent.trim()),
    }));
    table.querySelector(".more")?.remove();
    this.filter = html("input", {
      type: "search",
      id: "filter",
      size: 34,
      placeholder: "Filter, such as: efr error 2.1",
      "aria-label": "Filter the calls",
      input: () => this.update(CallTable.FIRST_ROWS),
    });
    this.count = html("span", { class: "note", role: "status" });
    this.more = button("Show more", () => this.update(this.mostRows + CallTable.MORE_ROWS));
    table.parentNode.before(html("div", { class: "tools" }, this.filter));
    table.parentNode.after(html("p", {}, this.count, " ", html("span", { class: "hint" }, this.more)));
    table.querySelectorAll("th").forEach((heading, column) => {
      heading.replaceChildren(button(heading.textContent.trim(), () => this.sort(heading, column)));
    });
    this.update(CallTable.FIRST_ROWS);
  }

  sort(heading, column) {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    this.table.querySelector("[aria-sort]")?.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const { compare } = new Intl.Collator("en", { numeric: true });
    const keyOf = ({ cells }) => (column === 0 ? String(CallTable.SEVERITIES.indexOf(cells[0])) : cells[column]);
    this.calls.sort((first, second) => sign * compare(keyOf(first), keyOf(second)));
    this.update(this.mostRows);
  }

  /** A word with a digit first is a channel or a call's number. Any other must start a word, so "fr" is not "efr". */
  static matches(cells, word) {
    if (/^\d+(:\d+)?\.\d?[ab]?$/.test(word)) {
      return cells[CallTable.CHANNEL].startsWith(word);
    }
    if (/^\d+$/.test(word)) {
      return cells[CallTable.NUMBER] === word;
    }
    return cells.some((cell) =>
      cell
        .toLowerCase()
        .split(/[ ,+]+/)
        .some((each) => each.startsWith(word) || (word.length > 3 && each.includes(word))),
    );
  }

  update(mostRows) {
    this.mostRows = mostRows;
    const words = this.filter.value.toLowerCase().split(/\s+/).filter(Boolean);
    this.matching = this.calls.filter(({ cells }) => words.every((word) => CallTable.matches(cells, word)));
    const shown = this.matching.slice(0, mostRows);
    for (const { row, cells } of shown) {
      const number = cells[CallTable.NUMBER];
      row.cells[CallTable.NUMBER].replaceChildren(html("a", { href: `#call-${number}` }, number));
      row.onclick = () => this.open(number);
      for (const [direction, , , , totals] of data.calls[number]?.sides ?? []) {
        const column = CallTable.UPLINK + (direction.startsWith("uplink") ? 0 : 1);
        row.cells[column].replaceChildren(drawAccountBar(totals), cells[column]);
      }
    }
    this.table.tBodies[0].replaceChildren(...shown.map(({ row }) => row));
    const ofAll = words.length ? ` that match, of ${this.calls.length} in all` : "";
    this.count.textContent = `${shown.length} of ${this.matching.length} calls${ofAll}.`;
    this.more.hidden = shown.length === this.matching.length;
  }

  showChannel(channel) {
    this.filter.value = channel;
    this.update(CallTable.FIRST_ROWS);
    this.selectFirst();
  }

  selectFirst() {
    if (this.matching.length) {
      this.select(this.matching[0].cells[CallTable.NUMBER]);
    }
  }

  select(number, tick) {
    this.selected?.row.removeAttribute("aria-current");
    this.selected = this.calls.find(({ cells }) => cells[CallTable.NUMBER] === number);
    this.selected?.row.setAttribute("aria-current", "true");
    const [, , channel, time, codec] = this.selected?.cells ?? [];
    showCall(number, this.selected ? `Call ${number} on ${channel}: ${codec}, ${time}` : `Call ${number}`, tick);
  }

  open(number, tick) {
    this.select(number, tick);
    document.querySelector("#call h3").focus({ preventScroll: true });
    document.getElementById("call").scrollIntoView({ block: "nearest" });
  }
}
