// Where a picture lies in its frame, and how large it is.

export interface Point {
  x: number;
  y: number;
}

const MARGIN = 16;
const LARGEST_FIT = 1.7;
/** Labels have a size of 12 at scale 1. A picture that does not fit at this scale opens in part. */
const LEGIBLE_SCALE = 0.875;
const SMALLEST_SCALE = 0.02;
const LARGEST_SCALE = 12;

/** How much of the picture, in pixels, always stays in the frame. */
const KEPT_IN_SIGHT = 40;

function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}

// Where a picture begins along one axis: centred if it fits, or else around `focus` but with no gap.
function placement(frame: number, picture: number, focus: number): number {
  return picture <= frame - 2 * MARGIN
    ? (frame - picture) / 2
    : clamp(frame / 2 - focus * picture, frame - picture - MARGIN, MARGIN);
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
    this.scale = clamp(largest, least, LARGEST_FIT);
    const { x, y } = this.focus;
    this.corner = {
      x: placement(clientWidth, width * this.scale, x),
      y: placement(clientHeight, height * this.scale, y),
    };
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

  /** The first marked atom, or else the root, in fractions of the picture's size. */
  private get focus(): Point {
    const whole = this.picture?.getBoundingClientRect();
    const part =
      this.picture?.querySelector(".marked, .has_mark") ?? this.picture?.querySelector(".root");
    if (!whole?.width || !part) {
      return { x: 0, y: 0 };
    }
    const { x, y, width, height } = part.getBoundingClientRect();
    return {
      x: (x + width / 2 - whole.x) / whole.width,
      y: (y + height / 2 - whole.y) / whole.height,
    };
  }

  private get centre(): Point {
    return { x: this.frame.clientWidth / 2, y: this.frame.clientHeight / 2 };
  }

  private apply(): void {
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
