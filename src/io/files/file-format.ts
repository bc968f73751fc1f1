/** What every table of formats has, for help and for messages. */
export interface FileFormat {
  readonly name: string;
  /** In lower case, with the dot. The first is the usual one. */
  readonly extensions: readonly string[];
}

export function hasExtensionOf({ extensions }: FileFormat, path: string): boolean {
  return extensions.some((extension) => path.toLowerCase().endsWith(extension));
}

/** Such as "PNG, JPEG or EXR". */
export function namesOf(formats: readonly FileFormat[]): string {
  return oneOf(formats.map(({ name }) => name));
}

/** Such as ".png, .jpg or .exr". */
export function extensionsOf(formats: readonly FileFormat[]): string {
  return oneOf(formats.map(({ extensions }) => extensions[0]));
}

function oneOf(words: readonly string[]): string {
  return `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`;
}
