// Where the page's other files are: beside it, or packed into it when it is a single file.

const packed = new Map(
  [...document.querySelectorAll<HTMLScriptElement>("script[data-file]")].map((part) => [
    part.dataset["file"],
    part,
  ]),
);

export const isSingleFile = packed.size > 0;

/** The address from which one of the build's files can be loaded. */
export function located(url: string): string {
  const part = packed.get(url.split("/").at(-1));
  if (part === undefined) return url;
  if (part.dataset["url"] === undefined) {
    const bytes = Uint8Array.from(atob(part.text), (character) => character.charCodeAt(0));
    part.dataset["url"] = URL.createObjectURL(new Blob([bytes], { type: part.dataset["type"] ?? "" }));
  }
  return part.dataset["url"];
}
