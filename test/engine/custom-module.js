// Shapes and patterns for render threads to import. It imports nothing, so pages can load it too.
const dot = (a, b) => a.x * b.x + a.y * b.y + a.z * b.z;

export const ball = {
  localIntersect({ origin, direction }) {
    const [a, b] = [dot(direction, direction), dot(direction, origin)];
    const gap = Math.sqrt(b * b - a * (dot(origin, origin) - 1));
    return gap >= 0 ? [(gap - b) / a, (-gap - b) / a] : [];
  },
  localNormalAt: (point) => point,
};

export const waves = ({ x, z }) => ({ red: 0.2, green: 0.5 + Math.sin(3 * x) / 2, blue: 0.5 + Math.cos(z) / 2 });
