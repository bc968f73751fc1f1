/** Which scenes one worker holds copies of, where memory cannot be shared. Each copy lies in a numbered slot. */
export class Copies {
  /** The least recently used comes first. */
  private readonly slots = new Map<symbol, number>();

  /** The slot for a scene, and whether the scene must be sent to fill it. `room` is how many are in use at once. */
  claim(scene: symbol, room: number): { slot: number; isNew: boolean } {
    const held = this.slots.get(scene);
    const slot = held ?? (this.slots.size < room ? this.slots.size : this.evict());
    this.slots.delete(scene);
    this.slots.set(scene, slot);
    return { slot, isNew: held === undefined };
  }

  private evict(): number {
    const [[scene, slot]] = this.slots;
    this.slots.delete(scene);
    return slot;
  }
}
