// This part runs before the first paint, so that the scheme chosen on the site does not flash.
try {
  if (localStorage.scheme) document.documentElement.dataset.scheme = localStorage.scheme;
} catch {
  // Storage is switched off, and the system's scheme applies.
}

// A button with data-copy copies the input of that id. Without HTTPS there is no clipboard, and it only selects.
document.addEventListener("click", async ({ target }) => {
  const input = target.dataset?.copy && document.getElementById(target.dataset.copy);
  if (!input) return;
  input.select();
  try {
    await navigator.clipboard.writeText(input.value);
    target.textContent = "Copied";
  } catch {
    target.textContent = "Selected";
  }
});
