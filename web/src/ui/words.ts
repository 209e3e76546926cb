/** "1 step", "1,200 steps". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function shorten(text: string, most: number): string {
  if (text.length <= most) {
    return text;
  }
  return `${text.slice(0, most)} … and ${counted(text.length - most, "more character")}`;
}

export function sentence(message: string): string {
  return message.charAt(0).toUpperCase() + message.slice(1);
}

export function failureMessage(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /call stack|too much recursion/i.test(message)
    ? "The program is nested too deeply for this browser."
    : message;
}
