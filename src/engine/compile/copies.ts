// A program may hold two copies of Raylight, one imported and one required. Each has its own memory and threads, so
// they share only the knowledge that a world was compiled, and a copy that is handed one packs it again for itself.

/** What every copy knows of a compiled world. Other releases read this too, so it can only gain fields. */
export interface SharedCompilation {
  /** Whether the world has been changed in place since it was compiled. */
  readonly wasEdited: () => boolean;
  /** For each copy that has packed it, how to let go of the records. Emptied by `release`. */
  readonly releasers: (() => void)[];
}

export function sharedCompilations(): WeakMap<object, SharedCompilation> {
  const key = Symbol.for("raylight.compilations");
  if (!(key in globalThis)) Object.defineProperty(globalThis, key, { value: new WeakMap() });
  return Reflect.get(globalThis, key) as WeakMap<object, SharedCompilation>;
}
