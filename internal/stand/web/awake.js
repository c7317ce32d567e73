import { h } from "./dom.js";

/** Keeps the screen on until the function that it returns is called. */
export function stayAwake() {
  const listening = new AbortController();
  /** @type {WakeLockSentinel | undefined} */
  let lock;
  /** @type {HTMLVideoElement | undefined} */
  let video;
  let timer = 0;

  async function hold() {
    if (document.hidden) return;
    if (navigator.wakeLock) {
      lock = await navigator.wakeLock.request("screen").catch(() => undefined);
      if (listening.signal.aborted) lock?.release();
      return;
    }
    // A tablet reaches the stand over plain HTTP, where there is no wake lock; a playing video does the same.
    if (!video) {
      const canvas = h("canvas", { width: 2, height: 2 });
      video = document.body.appendChild(h("video", { class: "awake", playsinline: true, "aria-hidden": "true" }));
      Object.assign(video, { muted: true, srcObject: canvas.captureStream() });
      timer = setInterval(() => canvas.getContext("2d")?.clearRect(0, 0, 2, 2), 1000);
    }
    video.play().catch(() => undefined);
  }

  document.addEventListener("visibilitychange", hold, listening);
  document.addEventListener("pointerup", hold, { once: true, signal: listening.signal });
  hold();
  return () => {
    listening.abort();
    lock?.release();
    video?.remove();
    clearInterval(timer);
  };
}
