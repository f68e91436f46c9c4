// The page of `yardspec play`.

import { pageData } from "./dom.js";
import { Game } from "./play/game.js";

window.game = new Game(document.getElementById("page"), await pageData());
window.viewer = window.game.viewer;
