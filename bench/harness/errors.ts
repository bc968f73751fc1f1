/** A fault that its message explains in full: a wrong answer, a process that failed, or a bad argument. */
export class BenchError extends Error {}
