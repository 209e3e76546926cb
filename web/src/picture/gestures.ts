// Pan and zoom by mouse, touch and keyboard.
import type { Camera, Point } from "./camera";

export const ZOOM_STEP = 1.3;
const KEY_DISTANCE = 48;
const PIXELS_PER_LINE = 30;

function relative(frame: HTMLElement, event: MouseEvent): Point {
  const box = frame.getBoundingClientRect();
  return { x: event.clientX - box.x, y: event.clientY - box.y };
}

function distance(a: Point, b: Point): number {
  return Math.max(Math.hypot(a.x - b.x, a.y - b.y), 1);
}

function followPointers(frame: HTMLElement, camera: Camera): void {
  const pointers = new Map<number, Point>();
  frame.addEventListener("pointerdown", (event) => {
    if (event.button === 0) {
      frame.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, relative(frame, event));
    }
  });
  frame.addEventListener("pointermove", (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) {
      return;
    }
    const now = relative(frame, event);
    const other = [...pointers.values()].find((point) => point !== before);
    pointers.set(event.pointerId, now);
    if (other) {
      const middle = { x: (now.x + other.x) / 2, y: (now.y + other.y) / 2 };
      camera.pan((now.x - before.x) / 2, (now.y - before.y) / 2);
      camera.zoom(distance(now, other) / distance(before, other), middle);
    } else {
      camera.pan(now.x - before.x, now.y - before.y);
    }
  });
  for (const ending of ["pointerup", "pointercancel"] as const) {
    frame.addEventListener(ending, (event) => pointers.delete(event.pointerId));
  }
}

function followKeys(frame: HTMLElement, camera: Camera): void {
  const actions: Record<string, () => void> = {
    ArrowLeft: () => camera.pan(KEY_DISTANCE, 0),
    ArrowRight: () => camera.pan(-KEY_DISTANCE, 0),
    ArrowUp: () => camera.pan(0, KEY_DISTANCE),
    ArrowDown: () => camera.pan(0, -KEY_DISTANCE),
    "+": () => camera.zoom(ZOOM_STEP),
    "=": () => camera.zoom(ZOOM_STEP),
    "-": () => camera.zoom(1 / ZOOM_STEP),
    "0": () => camera.fit(),
  };
  frame.addEventListener("keydown", (event) => {
    const action = actions[event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  });
}

export function followGestures(frame: HTMLElement, camera: Camera): void {
  followPointers(frame, camera);
  followKeys(frame, camera);
  frame.addEventListener("dblclick", () => camera.fit());
  frame.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const pixels =
        event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE);
      // A pinch on a trackpad comes as small turns of the wheel with Control held.
      camera.zoom(Math.exp(-pixels / (event.ctrlKey ? 150 : 500)), relative(frame, event));
    },
    { passive: false },
  );
}
