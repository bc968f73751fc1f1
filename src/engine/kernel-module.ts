import { KERNEL_BASE64 } from "./embedded.generated.js";

let compiled: WebAssembly.Module | undefined;

/** The SIMD kernel, compiled on first use and then shared by all threads. */
export function kernelModule(): WebAssembly.Module {
  if (!compiled) {
    const text = atob(KERNEL_BASE64);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    compiled = new WebAssembly.Module(bytes);
  }
  return compiled;
}
