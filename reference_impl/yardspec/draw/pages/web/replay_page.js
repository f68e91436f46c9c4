// The page of `yardspec show`.

import { pageData } from "./dom.js";
import { Viewer } from "./viewer.js";

const data = await pageData();
window.viewer = new Viewer(document.getElementById("page"), { alone: true });
window.viewer.show(data);
