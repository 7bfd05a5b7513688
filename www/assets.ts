// Where the page's other files are: beside it, or packed into it when it is a single file.

const packed = new Map(
  [...document.querySelectorAll<HTMLScriptElement>("script[data-file]")].map((element) => [
    element.dataset["file"],
    element,
  ]),
);

export const isSingleFile = packed.size > 0;

/** The address from which one of the build's files can be loaded. */
export function assetUrl(url: string): string {
  const element = packed.get(url.split("/").at(-1));
  if (element === undefined) return url;
  if (element.dataset["url"] === undefined) {
    const bytes = Uint8Array.from(atob(element.text), (character) => character.charCodeAt(0));
    element.dataset["url"] = URL.createObjectURL(new Blob([bytes], { type: element.dataset["type"] ?? "" }));
  }
  return element.dataset["url"];
}
