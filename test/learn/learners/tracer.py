"""A learner's tracer at the end of chapter 8, with classes and overloaded operators.

The tests run it with the protocol's side from the Python starter.
"""
from dataclasses import dataclass, field
from math import cos, sin, sqrt, tan

EPSILON = 0.00001


class Tuple:
    def __init__(self, x, y, z, w):
        self.x, self.y, self.z, self.w = x, y, z, w

    def __iter__(self):
        return iter((self.x, self.y, self.z, self.w))

    def __add__(self, other):
        return Tuple(*(a + b for a, b in zip(self, other)))

    def __sub__(self, other):
        return self + -other

    def __neg__(self):
        return self * -1

    def __mul__(self, n):
        return Tuple(*(a * n for a in self))

    def __truediv__(self, n):
        return Tuple(*(a / n for a in self))


@dataclass
class Color:
    red: float
    green: float
    blue: float

    def __add__(self, other):
        return Color(self.red + other.red, self.green + other.green, self.blue + other.blue)

    def __sub__(self, other):
        return self + other * -1

    def __mul__(self, other):
        other = other if isinstance(other, Color) else Color(other, other, other)
        return Color(self.red * other.red, self.green * other.green, self.blue * other.blue)


def point(x, y, z): return Tuple(x, y, z, 1)
def vector(x, y, z): return Tuple(x, y, z, 0)
def dot(a, b): return sum(p * q for p, q in zip(a, b))
def magnitude(v): return sqrt(dot(v, v))
def normalize(v): return v / magnitude(v)
def cross(a, b): return vector(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x)
def reflect(v, n): return v - n * (2 * dot(v, n))


class Canvas:
    def __init__(self, width, height):
        self.width, self.height = width, height
        self.rows = [[Color(0, 0, 0)] * width for _ in range(height)]


def write_pixel(c, x, y, color): c.rows[y][x] = color
def pixel_at(c, x, y): return c.rows[y][x]


def canvas_to_ppm(c):
    lines = ["P3", f"{c.width} {c.height}", "255"]
    for row in c.rows:
        words = [str(int(255 * min(max(v, 0), 1) + 0.5)) for p in row for v in (p.red, p.green, p.blue)]
        lines.append(words[0])
        for word in words[1:]:
            if len(lines[-1]) + len(word) < 70:
                lines[-1] += " " + word
            else:
                lines.append(word)
    return "\n".join(lines) + "\n"


class Matrix:
    def __init__(self, rows):
        self.rows = [list(row) for row in rows]

    def __mul__(self, other):
        if isinstance(other, Tuple):
            return Tuple(*(dot(row, other) for row in self.rows))
        return Matrix([dot(row, column) for column in zip(*other.rows)] for row in self.rows)


def transpose(m): return Matrix(zip(*m.rows))
def submatrix(m, row, col): return Matrix(r[:col] + r[col + 1:] for i, r in enumerate(m.rows) if i != row)
def minor(m, row, col): return determinant(submatrix(m, row, col))
def cofactor(m, row, col): return (-1) ** (row + col) * minor(m, row, col)
def determinant(m): return sum(v * cofactor(m, 0, c) for c, v in enumerate(m.rows[0]) if v) if m.rows else 1


def inverse(m):
    if not hasattr(m, "_inverse"):
        size, scale = range(len(m.rows)), determinant(m)
        m._inverse = Matrix([cofactor(m, c, r) / scale for c in size] for r in size)
    return m._inverse


def affine(*rows): return Matrix([*rows, [0, 0, 0, 1]])
def translation(x, y, z): return affine([1, 0, 0, x], [0, 1, 0, y], [0, 0, 1, z])
def scaling(x, y, z): return affine([x, 0, 0, 0], [0, y, 0, 0], [0, 0, z, 0])
def rotation_x(r): return affine([1, 0, 0, 0], [0, cos(r), -sin(r), 0], [0, sin(r), cos(r), 0])
def rotation_y(r): return affine([cos(r), 0, sin(r), 0], [0, 1, 0, 0], [-sin(r), 0, cos(r), 0])
def rotation_z(r): return affine([cos(r), -sin(r), 0, 0], [sin(r), cos(r), 0, 0], [0, 0, 1, 0])
def shearing(xy, xz, yx, yz, zx, zy): return affine([1, xy, xz, 0], [yx, 1, yz, 0], [zx, zy, 1, 0])


identity_matrix = scaling(1, 1, 1)


@dataclass
class Ray:
    origin: Tuple
    direction: Tuple


@dataclass
class Material:
    color: Color = field(default_factory=lambda: Color(1, 1, 1))
    ambient: float = 0.1
    diffuse: float = 0.9
    specular: float = 0.9
    shininess: float = 200.0


@dataclass
class Sphere:
    transform: Matrix = identity_matrix
    material: Material = field(default_factory=Material)


@dataclass
class Intersection:
    t: float
    object: Sphere


@dataclass
class PointLight:
    position: Tuple
    intensity: Color


@dataclass
class World:
    objects: list = field(default_factory=list)
    light: PointLight = None


def position(r, t): return r.origin + r.direction * t
def transform(r, m): return Ray(m * r.origin, m * r.direction)
def set_transform(s, m): s.transform = m
def intersections(*xs): return sorted(xs, key=lambda i: i.t)
def hit(xs): return next((i for i in xs if i.t >= 0), None)


def intersect(s, ray):
    r = transform(ray, inverse(s.transform))
    to_ray = r.origin - point(0, 0, 0)
    a, b, c = dot(r.direction, r.direction), 2 * dot(r.direction, to_ray), dot(to_ray, to_ray) - 1
    discriminant = b * b - 4 * a * c
    return [] if discriminant < 0 else [Intersection((-b + k * sqrt(discriminant)) / (2 * a), s) for k in (-1, 1)]


def normal_at(s, p):
    n = transpose(inverse(s.transform)) * (inverse(s.transform) * p - point(0, 0, 0))
    return normalize(vector(n.x, n.y, n.z))


def lighting(m, light, p, eyev, normalv, in_shadow):
    effective, lightv = m.color * light.intensity, normalize(light.position - p)
    if in_shadow or dot(lightv, normalv) < 0:
        return effective * m.ambient
    highlight = max(dot(reflect(-lightv, normalv), eyev), 0) ** m.shininess
    return effective * (m.ambient + m.diffuse * dot(lightv, normalv)) + light.intensity * (m.specular * highlight)


def default_world():
    outer = Sphere(material=Material(Color(0.8, 1, 0.6), diffuse=0.7, specular=0.2))
    return World([outer, Sphere(scaling(0.5, 0.5, 0.5))], PointLight(point(-10, 10, -10), Color(1, 1, 1)))


def intersect_world(w, r): return intersections(*(i for s in w.objects for i in intersect(s, r)))


def prepare_computations(i, r):
    p = position(r, i.t)
    inside = dot(normal_at(i.object, p), r.direction) > 0
    normalv = normal_at(i.object, p) * (-1 if inside else 1)
    over_point = p + normalv * EPSILON
    return dict(t=i.t, object=i.object, point=p, eyev=-r.direction, normalv=normalv, inside=inside, over_point=over_point)


def is_shadowed(w, p):
    v = w.light.position - p
    h = hit(intersect_world(w, Ray(p, normalize(v))))
    return h is not None and h.t < magnitude(v)


def shade_hit(w, comps):
    p = comps["over_point"]
    return lighting(comps["object"].material, w.light, p, comps["eyev"], comps["normalv"], is_shadowed(w, p))


def color_at(w, r):
    h = hit(intersect_world(w, r))
    return shade_hit(w, prepare_computations(h, r)) if h else Color(0, 0, 0)


def view_transform(eye, to, up):
    forward = normalize(to - eye)
    left = cross(forward, normalize(up))
    return affine(left, cross(left, forward), -forward) * translation(-eye.x, -eye.y, -eye.z)


class Camera:
    def __init__(self, hsize, vsize, field_of_view):
        self.hsize, self.vsize, self.field_of_view, self.transform = hsize, vsize, field_of_view, identity_matrix
        self.pixel_size = 2 * tan(field_of_view / 2) / max(hsize, vsize)


def ray_for_pixel(c, px, py):
    pixel = point((c.hsize / 2 - px - 0.5) * c.pixel_size, (c.vsize / 2 - py - 0.5) * c.pixel_size, -1)
    origin = inverse(c.transform) * point(0, 0, 0)
    return Ray(origin, normalize(inverse(c.transform) * pixel - origin))


def render(c, w):
    image = Canvas(c.hsize, c.vsize)
    for y in range(c.vsize):
        for x in range(c.hsize):
            write_pixel(image, x, y, color_at(w, ray_for_pixel(c, x, y)))
    return image
