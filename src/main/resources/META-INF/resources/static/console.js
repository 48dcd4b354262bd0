// The pages work without scripts too.

// A second click would make the browser drop the first answer, which may hold a new token.
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (form.method !== "post" || event.defaultPrevented) return;
  if (form.dataset.sent) event.preventDefault();
  form.dataset.sent = "true";
  setTimeout(() => delete form.dataset.sent, 5000);
});

// Gives each block of commands a button that copies it.
htmx.onLoad(() => {
  for (const block of document.querySelectorAll(".copyable:not(:has(button))")) {
    const button = block.appendChild(document.createElement("button"));
    button.type = "button";
    button.className = "plain";
    button.textContent = "Copy";
    button.addEventListener("click", async () => {
      const code = block.querySelector("code");
      getSelection().selectAllChildren(code);
      // Only a page from https or localhost has a clipboard. Elsewhere the text is at least selected.
      if (navigator.clipboard) {
        await navigator.clipboard.writeText(code.textContent);
        button.textContent = "Copied";
      }
    });
  }
});
