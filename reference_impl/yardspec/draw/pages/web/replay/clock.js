// The time of a replay. `frame` is the step that the words describe, and `time` is where the
// trains are on their way to it.

import { clamp } from "../dom.js";
import { REST } from "../board/timeline.js";

const STEPPING_SPEED = 6;

export class Clock {
  // Steps a second.
  speed = 2;
  playing = false;
  #calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
  #ticking = null;

  // The listener has `onFrame(frame)`, `onTime(time)` and `onPlaying(playing)`.
  constructor(listener) {
    this.listener = listener;
  }

  reset(end, frame) {
    this.end = end;
    this.frame = null;
    this.jump(frame);
  }

  jump(frame, smoothly = false) {
    this.#setPlaying(false);
    this.#setFrame(clamp(frame, 0, this.end));
    this.time = smoothly && !this.#calm ? clamp(this.time, this.frame - 1, this.frame + 1) : this.frame;
    this.#run();
  }

  toggle() {
    if (this.playing) return this.jump(this.frame, true);
    if (this.frame === this.end) this.jump(0);
    this.#setPlaying(true);
    this.#run();
  }

  #setFrame(frame) {
    if (frame === this.frame) return;
    this.frame = frame;
    this.listener.onFrame(frame);
  }

  #setPlaying(playing) {
    this.playing = playing;
    this.listener.onPlaying(playing);
  }

  #run() {
    cancelAnimationFrame(this.#ticking);
    let before = performance.now();
    const tick = () => {
      const now = performance.now();
      const goal = this.playing ? this.end : this.frame;
      const stride = (Math.min(now - before, 250) / 1000) * (this.playing ? this.speed : STEPPING_SPEED);
      before = now;
      this.time = clamp(goal, this.time - stride, this.time + stride);
      if (this.playing) this.#setFrame(Math.floor(this.time + REST));
      this.listener.onTime(this.time);
      if (this.time === goal) this.#setPlaying(false);
      else this.#ticking = requestAnimationFrame(tick);
    };
    tick();
  }
}
