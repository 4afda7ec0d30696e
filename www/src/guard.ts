// Runs before a page's modules, in any browser, and says why if they cannot. It keeps to the syntax of 2015.

const OLD = [
  "This browser is too old for cellstep, or has WebAssembly turned off. It needs Chrome or Edge 111, Firefox 121 or Safari 16.4, or later.",
  "このブラウザは古いか、WebAssembly が無効になっています。Chrome か Edge 111、Firefox 121、Safari 16.4 以降が必要です。",
];
const UNLOADED = [
  "Part of cellstep could not be loaded. Check the connection, and reload the page. Your drafts are safe.",
  "cellstep の一部を読み込めませんでした。接続を確かめて、ページを再読み込みしてください。下書きは残っています。",
];

function say(lines: string[]): void {
  if (document.readyState === "loading") return addEventListener("DOMContentLoaded", () => say(lines));
  if (document.querySelector(".unusable")) return;
  const notice = document.body.insertBefore(document.createElement("div"), document.body.firstChild);
  notice.className = "notice fault banner unusable";
  notice.setAttribute("role", "alert");
  lines.forEach(function (line, index) {
    const paragraph = notice.appendChild(document.createElement("p"));
    paragraph.lang = index ? "ja" : "en";
    paragraph.textContent = line;
  });
}

const isSupported =
  typeof WebAssembly === "object" &&
  "adoptedStyleSheets" in document &&
  CSS.supports("selector(:has(a))") &&
  CSS.supports("color", "color-mix(in srgb, red, blue)");
if (!isSupported) say(OLD);

// An error before anything is shown, or a script or style sheet that does not come.
addEventListener(
  "error",
  function (event) {
    const isFile = event.target instanceof HTMLScriptElement || event.target instanceof HTMLLinkElement;
    if (isFile || document.querySelector("#root:empty")) say(UNLOADED);
  },
  true,
);
// Each browser has its own words for an `import()` that fails.
addEventListener("unhandledrejection", function (event) {
  if (event.reason instanceof TypeError && /import/i.test(event.reason.message)) say(UNLOADED);
});

export {};
