// A report with replays in its text. Each is set up when it comes near the screen.

import { pageData } from "./dom.js";
import { Viewer } from "./viewer.js";

const reels = await pageData();
const watcher = new IntersectionObserver((sightings) => {
  for (const { target, isIntersecting } of sightings) {
    if (!isIntersecting || target.viewer) continue;
    target.viewer = new Viewer(target);
    target.viewer.show(reels[target.dataset.replay]);
  }
}, { rootMargin: "600px" });
for (const slot of document.querySelectorAll("[data-replay]")) watcher.observe(slot);
