// Follows the system's light or dark, until the button says otherwise. It runs before the first paint, so that a dark
// page never flashes white at the telescope.
"use strict";
{
    const key = "skybend-theme";
    const system = matchMedia("(prefers-color-scheme: dark)");
    let chosen = null;
    try {
        chosen = localStorage.getItem(key);
    } catch {
        // Storage may be forbidden; the choice then lasts as long as the page.
    }

    const isDark = () => (chosen ? chosen === "dark" : system.matches);
    const apply = () => {
        document.documentElement.dataset.theme = isDark() ? "dark" : "light";
        document.getElementById("theme")?.replaceChildren(isDark() ? "Light" : "Dark");
    };
    const toggle = () => {
        chosen = isDark() ? "light" : "dark";
        apply();
        try {
            localStorage.setItem(key, chosen);
        } catch {
            // As above.
        }
    };

    apply();
    system.addEventListener("change", apply);
    addEventListener("DOMContentLoaded", () => {
        apply();
        document.getElementById("theme").addEventListener("click", toggle);
    });
}
