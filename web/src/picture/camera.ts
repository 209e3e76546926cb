// Where a picture lies in its frame, and how large it is.

export interface Point {
  x: number;
  y: number;
}

const MARGIN = 16;
const LARGEST_FIT = 1.7;
/** A picture that would have to be smaller than this opens at its beginning instead. */
const LEGIBLE_SCALE = 0.4;
const LONG_LIST_SCALE = 0.9;
const SMALLEST_SCALE = 0.02;
const LARGEST_SCALE = 12;

/** How much of the picture, in pixels, always stays in the frame. */
const KEPT_IN_SIGHT = 40;

function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}

export class Camera {
  private picture: SVGSVGElement | undefined;
  private corner: Point = { x: 0, y: 0 };
  private scale = 1;
  /** The least scale for fitting the picture anew when the frame changes, until the user moves it. */
  private fitting: number | undefined;

  constructor(private readonly frame: HTMLElement) {
    new ResizeObserver(() => (this.fitting ? this.fit(this.fitting) : this.apply())).observe(frame);
  }

  look(picture: SVGSVGElement | undefined): void {
    this.picture = picture;
    this.fit(LEGIBLE_SCALE);
  }

  fit(least = SMALLEST_SCALE): void {
    const { width, height } = this.size;
    const { clientWidth, clientHeight } = this.frame;
    const largest = Math.min(
      (clientWidth - 2 * MARGIN) / width,
      (clientHeight - 2 * MARGIN) / height,
    );
    const isList = width > 6 * height;
    const scrolls = isList && largest < least && least === LEGIBLE_SCALE;
    this.scale = scrolls ? LONG_LIST_SCALE : clamp(largest, least, LARGEST_FIT);
    const x = (clientWidth - width * this.scale) / 2;
    const y = (clientHeight - height * this.scale) / 2;
    // A list begins on the left, and a tree at the top.
    this.corner = { x: isList ? Math.max(x, MARGIN) : x, y: Math.max(y, MARGIN) };
    this.fitting = least;
    this.apply();
  }

  pan(x: number, y: number): void {
    this.corner = { x: this.corner.x + x, y: this.corner.y + y };
    this.fitting = undefined;
    this.apply();
  }

  /** The point, which is relative to the frame, stays where it is. */
  zoom(factor: number, { x, y }: Point = this.centre): void {
    const scale = clamp(this.scale * factor, SMALLEST_SCALE, LARGEST_SCALE);
    const growth = scale / this.scale - 1;
    this.scale = scale;
    this.pan((this.corner.x - x) * growth, (this.corner.y - y) * growth);
  }

  private get size(): { width: number; height: number } {
    return this.picture?.viewBox.baseVal ?? { width: 1, height: 1 };
  }

  private get centre(): Point {
    return { x: this.frame.clientWidth / 2, y: this.frame.clientHeight / 2 };
  }

  private apply(): void {
    this.frame.dataset.moved = String(!this.fitting);
    if (!this.picture || this.frame.clientWidth === 0) {
      return;
    }
    const width = this.size.width * this.scale;
    const height = this.size.height * this.scale;
    const x = clamp(this.corner.x, KEPT_IN_SIGHT - width, this.frame.clientWidth - KEPT_IN_SIGHT);
    const y = clamp(this.corner.y, KEPT_IN_SIGHT - height, this.frame.clientHeight - KEPT_IN_SIGHT);
    this.corner = { x, y };
    Object.assign(this.picture.style, {
      left: `${x}px`,
      top: `${y}px`,
      width: `${width}px`,
      height: `${height}px`,
    });
  }
}
