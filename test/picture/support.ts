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

/** The peak signal-to-noise ratio of a picture against the truth, as a screen shows both. */
export function decibelsOff(picture, truth) {
  const shown = (value) => Math.min(value, 1);
  const sum = truth.pixels.reduce((total, value, i) => total + (shown(value) - shown(picture.pixels[i])) ** 2, 0);
  return -10 * Math.log10(sum / truth.pixels.length);
}
