// Brings the page to life. HtmlPage joins the scripts into one, in an order in which each needs only those before it.

import { addFrames } from "./frames.js";
import { CallTable } from "./table.js";

const tableOfCalls = document.getElementById("call-table");
if (tableOfCalls) {
  const calls = new CallTable(tableOfCalls);
  calls.selectFirst();
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a");
    const number = link?.getAttribute("href").match(/^#call-(\d+)$/)?.[1];
    if (link?.dataset.channel) {
      calls.showChannel(link.dataset.channel);
    } else if (number) {
      event.preventDefault();
      calls.open(number, link.dataset.tick === undefined ? undefined : Number(link.dataset.tick));
    }
  });
}

for (const finding of document.querySelectorAll(".finding")) {
  finding.addEventListener("toggle", () => addFrames(finding));
}
