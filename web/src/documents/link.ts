// A program in a link's fragment, which browsers never send to a server.
//
// Version 1 is "v1=" and the unpadded base64url of the gzip of the text in UTF-8. Its checksum and
// length reveal a damaged link. Links outlive releases: a new format takes a new version, and the
// old ones must still be read.

/** In bytes. A short link could otherwise unpack to gigabytes. */
const LARGEST_PROGRAM = 4 * 1024 * 1024;

/** Its message is for the user. */
export class LinkError extends Error {}

const TOO_LARGE = "A link can carry a program of at most 4 MiB.";

/** Undoes what mail and chat do to a link: they escape it, and let its sentence's end cling to it. */
export function fragmentOf(hash: string): string {
  const unescaped = hash
    .slice(1)
    .replace(/%(?:25)*([0-7][\da-f])/gi, (_, code: string) =>
      String.fromCharCode(parseInt(code, 16)),
    );
  // Any other escape is of a character outside ASCII, such as a closing quotation mark.
  return unescaped.replace(/(?:[\s.,;:!?*'"`)\]}>]|%[89a-f][\da-f]){1,32}$/i, "");
}

export async function encodeLink(text: string): Promise<string> {
  const plain = new Blob([text]);
  if (plain.size > LARGEST_PROGRAM) {
    throw new LinkError(TOO_LARGE);
  }
  const packed = plain.stream().pipeThrough(new CompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `v1=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

async function decodeVersion1(payload: string): Promise<string> {
  const binary = atob(payload.replaceAll("-", "+").replaceAll("_", "/"));
  const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
  const reader = packed.stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  let size = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    size += piece.value.length;
    if (size > LARGEST_PROGRAM) {
      await reader.cancel();
      throw new LinkError(TOO_LARGE);
    }
    text += decoder.decode(piece.value, { stream: true });
  }
  return text + decoder.decode();
}

export async function decodeLink(fragment: string): Promise<string> {
  const [, version, payload] = /^v(\d+)=(.*)$/s.exec(fragment) ?? [];
  if (payload === undefined) {
    throw new LinkError("This link names no program.");
  }
  if (version !== "1") {
    throw new LinkError("This link was made by a later release of the playground.");
  }
  try {
    return await decodeVersion1(payload);
  } catch (error) {
    throw error instanceof LinkError
      ? error
      : new LinkError("This link is damaged, perhaps cut short when it was copied.");
  }
}
