// The manual's pages are plain HTML. This gives them the user's theme, and keeps the site for use offline.
import { preferredTheme } from "../browser/storage";
import { keepOffline } from "../offline/register";

document.documentElement.dataset.theme = preferredTheme();
keepOffline();
