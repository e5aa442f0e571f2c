// Sends the respondent's key and choices to the server, which draws every page.
(function () {
  "use strict";
  const page = document.getElementById("page");
  const slot = "lifeyears-survey " + location.pathname;
  const replySeconds = 20;
  let replyTimer;
  let offline = false;

  // sessionStorage belongs to this tab alone, and outlives a reload. Where it is forbidden, the
  // tab's history holds the key.
  function recall() {
    try {
      return sessionStorage.getItem(slot);
    } catch (error) {
      return history.state;
    }
  }

  function remember(key) {
    try {
      sessionStorage.setItem(slot, key);
    } catch (error) {
      history.replaceState(key, "");
    }
    return key;
  }

  function newKey() {
    const bytes = crypto.getRandomValues(new Uint8Array(16));
    return remember(Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(""));
  }

  const send = (name, value) => Shiny.setInputValue(name, value, { priority: "event" });

  // The server knows what was saved, so a reload is all that it takes to go on.
  function reconnect() {
    if (offline) return;
    offline = true;
    document.body.classList.add("offline");
    document.getElementById("offline").hidden = false;
    const retry = () => setTimeout(probe, 2000);
    function probe() {
      const signal = AbortSignal.timeout?.(1000 * replySeconds);
      fetch(location.href, { cache: "no-store", signal: signal })
        .then((response) => (response.ok ? location.reload() : retry()), retry);
    }
    retry();
  }

  $(document).on("shiny:connected", function () {
    const key = recall();
    Shiny.setInputValue("key", /^[0-9a-f]{32}$/.test(key) ? key : newKey());
  });
  $(document).on("shiny:disconnected", reconnect);

  page.addEventListener("click", function (event) {
    // The second half of a double click may land on the next page.
    if (event.detail > 1) return event.preventDefault();
    if (event.target.id === "start") send("start", true);
    if (event.target.id === "leave") {
      newKey();
      page.textContent = "";
      location.reload();
    }
  });

  page.addEventListener("submit", function (event) {
    event.preventDefault();
    const form = event.target;
    if (offline || form.hasAttribute("aria-busy")) return;
    const notice = document.getElementById("notice");
    const choice = Number(form.elements.choice.value);
    notice.textContent = choice ? "Saving\u2026" : "Choose one of the two options first.";
    if (!choice) return;
    form.setAttribute("aria-busy", "true");
    form.querySelector("fieldset").disabled = true;
    // A phone that slept may hold a dead connection that never reports its end.
    replyTimer = setTimeout(reconnect, 1000 * replySeconds);
    send("answer", { question: Number(form.dataset.question), choice: choice });
  });

  document.addEventListener("keydown", function (event) {
    if (event.ctrlKey || event.altKey || event.metaKey) return;
    const isChoice = event.key === "1" || event.key === "2";
    // A key that is held down must not run on into the next question.
    if (event.repeat && (isChoice || event.key === "Enter")) return event.preventDefault();
    const radio = isChoice && page.querySelector(`input[value="${event.key}"]:enabled`);
    if (radio) {
      radio.checked = true;
      radio.focus();
    }
  });

  new MutationObserver(function () {
    clearTimeout(replyTimer);
    page.querySelector(page.querySelector(":checked") ? "#confirm" : "h1")?.focus();
    page.querySelector(".problem")?.scrollIntoView({ block: "nearest" });
  }).observe(page, { childList: true });
})();
