// The bar between the editor and the views, which are side by side or one above the other.

const LEAST_SHARE = 15;
const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -5,
  ArrowUp: -5,
  ArrowRight: 5,
  ArrowDown: 5,
};

export function installSplitter(bar: HTMLElement, panes: HTMLElement): void {
  let share = Number(bar.getAttribute("aria-valuenow"));

  function setShare(percent: number): void {
    share = Math.min(Math.max(percent, LEAST_SHARE), 100 - LEAST_SHARE);
    panes.style.setProperty("--editor-share", `${share}%`);
    bar.setAttribute("aria-valuenow", share.toFixed(0));
  }

  bar.addEventListener("pointerdown", (event) => bar.setPointerCapture(event.pointerId));
  bar.addEventListener("pointermove", (event) => {
    if (bar.hasPointerCapture(event.pointerId)) {
      const box = panes.getBoundingClientRect();
      const stacked = bar.offsetWidth > bar.offsetHeight;
      setShare(100 * (stacked ? (event.y - box.y) / box.height : (event.x - box.x) / box.width));
    }
  });
  bar.addEventListener("keydown", (event) => {
    const step = KEY_STEPS[event.key];
    if (step) {
      event.preventDefault();
      setShare(share + step);
    }
  });
  setShare(share);
}
