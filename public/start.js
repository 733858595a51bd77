// Says why the page cannot start. A classic script runs even where modules do not: from a file, and in a sandbox.
{
  const say = (sentence, canRetry) => {
    const opening = document.getElementById("opening");
    if (!opening) return;
    opening.setAttribute("role", "alert");
    opening.textContent = `${sentence} `;
    if (!canRetry) return;
    const retry = () => location.reload();
    opening.append(Object.assign(document.createElement("button"), { textContent: "Try again", onclick: retry }));
    addEventListener("online", retry);
  };

  if (location.protocol === "file:")
    say(
      "Browsers do not run Tessera from a file. Serve its folder over HTTP, as the tessera command and npm start do, and open that address.",
    );
  else if (origin === "null")
    say(
      "Tessera cannot run in this sandboxed frame. Add allow-same-origin to the iframe's sandbox attribute, or open its address in a tab.",
    );
  else {
    addEventListener("startfailure", (event) => say(event.detail, true));
    addEventListener("load", () => {
      if (!("started" in document.documentElement.dataset))
        say("Tessera could not be loaded: the connection failed, or this browser is too old for it.", true);
    });
  }
}
