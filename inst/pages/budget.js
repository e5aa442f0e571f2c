// Sends the page's choices to R, and puts R's answers in their places. R escapes all that it sends.
// Controls are rebuilt only for new data, so that they keep the focus while the figures change.
(function () {
  "use strict";
  const byId = (id) => document.getElementById(id);
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const fill = (pieces) => Object.keys(pieces).forEach((id) => (byId(id).innerHTML = pieces[id]));

  // One sending is under way at a time. What changes meanwhile goes next, so no queue builds up.
  let edition = null;
  let waiting = false;
  let changed = false;
  let typing = null;
  let heldDownload = null;
  let sent = null;

  const spell = (amount) => Number(amount).toLocaleString("en", { maximumSignificantDigits: 15 });

  function readChoices() {
    const rules = all("#rows select");
    const ruled = (rule) => rules.flatMap((box, k) => (box.value === rule ? k + 1 : []));
    return {
      edition, budget: byId("budget").value, percent: byId("percent").value,
      country: byId("country").value, norms: byId("norms").checked, lead: byId("lead").value,
      measures: all("#measures :checked").map((box) => box.value),
      required: ruled("required"), forbidden: ruled("forbidden"),
    };
  }

  function setWaiting(value) {
    waiting = value;
    document.body.classList.toggle("waiting", value);
  }

  function send() {
    clearTimeout(typing);
    typing = null;
    changed = waiting;
    if (waiting || edition === null) return;
    setWaiting(true);
    const choices = readChoices();
    sent = JSON.stringify(choices);
    Shiny.setInputValue("choices", choices, { priority: "event" });
  }

  function replaceLiveCells(row, html) {
    all(".live", row).forEach((cell) => cell.remove());
    row.insertAdjacentHTML("beforeend", html);
  }

  function show(answer) {
    byId("problem").innerHTML = answer.problem || "";
    document.body.classList.toggle("stale", Boolean(answer.problem));
    if (answer.problem) return;
    fill(answer.view);
    replaceLiveCells(byId("headings"), answer.headings);
    [...byId("rows").rows].forEach((row, k) => replaceLiveCells(row, answer.cells[k]));
  }

  // The lead must be one of the measures that are ticked.
  function offerLeads() {
    const ticked = all("#measures :checked").map((box) => box.value);
    all("#lead option").forEach((option) => (option.disabled = !ticked.includes(option.value)));
    if (ticked.length && !ticked.includes(byId("lead").value)) byId("lead").value = ticked[0];
  }

  function markRules() {
    all("#rows select").forEach((box) => (box.dataset.rule = box.value));
  }

  Shiny.addCustomMessageHandler("bids", (bids) => {
    const choices = bids.choices;
    edition = bids.edition;
    changed = false;
    fill(bids.form);
    fill({ loading: "", refusal: "" });
    byId("reading-box").hidden = !bids.form.reading;
    byId("reading-box").open = !bids.example;
    all("[data-for]").forEach((part) => (part.hidden = !part.dataset.for.includes(bids.kind)));
    Object.assign(byId("slider"), { max: bids.most, step: bids.step, value: choices.budget });
    byId("budget").value = spell(choices.budget);
    ["country", "percent", "lead"].forEach((id) => (byId(id).value = choices[id]));
    byId("norms").checked = choices.norms;
    all("#measures input").forEach((box) => (box.checked = choices.measures.includes(box.value)));
    choices.required.forEach((position) => (byId("rule-" + position).value = "required"));
    offerLeads();
    markRules();
    show(bids);
  });

  Shiny.addCustomMessageHandler("answer", (answer) => {
    if (answer.view || answer.problem) show(answer);
    setWaiting(false);
    if (changed) return send();
    const link = heldDownload;
    heldDownload = null;
    if (answer.view) link?.click();
  });

  // A download waits for the choices that are under way, or it would hold the figures before them.
  document.querySelector(".buttons").addEventListener("click", (event) => {
    if (typing) send();
    if (!waiting) return;
    event.preventDefault();
    heldDownload = event.target.closest("a");
  });

  Shiny.addCustomMessageHandler("refusal", (html) => fill({ loading: "", refusal: html }));

  function say(id, text) {
    byId(id).replaceChildren(Object.assign(document.createElement("strong"), { textContent: text }));
  }

  // Shiny refuses a large file too, but without a word, and then ignores another of the same name.
  // Only jQuery hears of a file that is dropped on the button.
  $("#upload").on("change", (event) => {
    const file = event.target.files[0];
    const limit = byId("uploader").dataset.megabytes;
    if (!file) return;
    fill({ loading: "", refusal: "" });
    if (file.size <= limit * 1e6) return say("loading", `Reading ${file.name}\u2026`);
    event.stopImmediatePropagation();
    event.target.value = "";
    say("refusal", `The file ${file.name} was not used: it is larger than ${limit} MB.`);
  });

  document.querySelector("main").addEventListener("input", (event) => {
    const control = event.target;
    if (control.closest("#uploader")) return;
    if (control.id === "slider") byId("budget").value = spell(control.value);
    const amount = parseFloat(control.value.replace(/[, ]/g, ""));
    if (control.id === "budget" && Number.isFinite(amount)) byId("slider").value = amount;
    if (control.name === "measure") offerLeads();
    if (control.closest("#rows")) markRules();
    if (control.type !== "text") return send();
    clearTimeout(typing);
    typing = setTimeout(send, 350);
  });

  // Enter, or leaving the field, ends the typing. A list that is set by software rather than by
  // hand may fire no other event.
  document.querySelector("main").addEventListener("change", (event) => {
    if (event.target.closest("#uploader")) return;
    markRules();
    if (typing || JSON.stringify(readChoices()) !== sent) send();
  });

  // The table's headings stick just below the budget.
  new ResizeObserver(() => {
    document.body.style.setProperty("--top-height", `${byId("top").offsetHeight}px`);
  }).observe(byId("top"));

  $(document).on("shiny:disconnected", () => {
    document.body.classList.add("stale");
    setWaiting(false);
    fill({ loading: "" });
    say("problem", "The page has lost its link to R, so its figures no longer change. Reload it.");
  });
})();
