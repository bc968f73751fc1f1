/** The channels of a region of a canvas. */
export function crop(canvas, { x, y, width, height }) {
  return Array.from({ length: height }, (_, row) => {
    const start = 3 * ((y + row) * canvas.width + x);
    return [...canvas.pixels.subarray(start, start + 3 * width)];
  }).flat();
}

export function rejection(promise) {
  return promise.then(
    () => Promise.reject(new Error("It did not fail.")),
    (error) => error,
  );
}
