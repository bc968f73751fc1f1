import { KERNEL_BASE64 } from "./kernel.generated.js";

/** The kernel's WebAssembly. The command's build replaces this file with one that reads it from disk. */
export function kernelBytes(): Uint8Array<ArrayBuffer> {
  // The loop below runs cold, and takes longer than compiling the result does.
  if (typeof Buffer === "function") return Buffer.from(KERNEL_BASE64, "base64");
  const text = atob(KERNEL_BASE64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
