// The part of a user's module that needs Node.
import { FarmError, farmStatus } from "raylight/farm";

/** Whether the farm, whose peers are not installed, says how to get them. */
export async function farmTrial(redis: string): Promise<unknown> {
  const refusal = await farmStatus({ redis }).catch((error: unknown) => error);
  return (refusal instanceof FarmError && /npm install bullmq/.test(refusal.message)) || String(refusal);
}
