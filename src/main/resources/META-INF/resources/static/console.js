// Gives each block of commands a button that copies it. Everything else works without scripts.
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
