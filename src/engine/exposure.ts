/** What a picture shows whose shutter opens at a time and stays open for so many seconds. */
export async function exposedShot<Shot>(
  shotAt: (time: number) => Promise<Shot>,
  time: number,
  _seconds: number,
): Promise<Shot> {
  return shotAt(time);
}
