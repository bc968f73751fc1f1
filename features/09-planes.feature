@ch09
Feature: Shapes in general, and the plane
  All shapes share the work of transforms and materials. What is left for each kind is two questions in its own
  space: where does this ray meet you (local_intersect), and which way do you face here (local_normal_at)?
  test_shape is a shape with no surface that notes the ray it is asked about, so the shared part can be checked.

  The plane is the first new kind: the floor y = 0, without end.

  Rule: Every shape has a transformation and a material

    Background:
      Given s ← test_shape()

    Scenario: Any shape can be given a transformation in place of the identity
      Then s.transform = identity_matrix
      When set_transform(s, translation(2, 3, 4))
      Then s.transform = translation(2, 3, 4)

    Scenario: Any shape can be given a material in place of the default
      Then s.material = material()
      Given bright ← material()
      And bright.ambient ← 1
      When s.material ← bright
      Then s.material = bright

    Scenario Outline: A shape under <transform> is asked about the ray in its own space
      Given set_transform(s, <transform>)
      When xs ← intersect(s, ray(point(0, 0, -5), vector(0, 0, 1)))
      Then s.saved_ray.origin = <origin>
      And s.saved_ray.direction = <direction>

      Examples:
        | transform            | origin            | direction         |
        | scaling(2, 2, 2)     | point(0, 0, -2.5) | vector(0, 0, 0.5) |
        | translation(5, 0, 0) | point(-5, 0, -5)  | vector(0, 0, 1)   |

    Scenario Outline: The normal of a <how> shape is carried back to the world
      Given set_transform(s, <transform>)
      Then normal_at(s, <point>) = <normal>

      Examples:
        | how      | transform                            | point                       | normal                       |
        | raised   | translation(0, 1, 0)                 | point(0, 1.70711, -0.70711) | vector(0, 0.70711, -0.70711) |
        | squashed | scaling(1, 0.5, 1) * rotation_z(π/5) | point(0, √2/2, -√2/2)       | vector(0, 0.97014, -0.24254) |

  Rule: A ray crosses a plane once, unless it runs level with it

    Background:
      Given floor ← plane()

    Scenario Outline: The floor faces up at <point>
      Then local_normal_at(floor, <point>) = vector(0, 1, 0)

      Examples:
        | point             |
        | point(0, 0, 0)    |
        | point(10, 0, -10) |
        | point(-5, 0, 150) |

    Scenario Outline: A level ray at height <y> never crosses it
      When xs ← local_intersect(floor, ray(point(0, <y>, 0), vector(0, 0, 1)))
      Then xs is empty

      Examples:
        | y  |
        | 10 |
        | 0  |

    Scenario Outline: A ray going <way> crosses it once
      When xs ← local_intersect(floor, ray(<origin>, <direction>))
      Then xs.count = 1
      And xs[0].t = 1
      And xs[0].object = floor

      Examples:
        | way  | origin          | direction        |
        | down | point(0, 1, 0)  | vector(0, -1, 0) |
        | up   | point(0, -1, 0) | vector(0, 1, 0)  |

    @pitfall @raylight
    Scenario Outline: A plane scaled by <k> is still hit
      Enlarging a shape shortens the ray's direction in the shape's space, until a fixed EPSILON takes any ray for
      a level one. Compare with the length of the direction instead.

      Given set_transform(floor, scaling(<k>, <k>, <k>))
      When xs ← intersect(floor, ray(point(0, 3 * <k>, -4 * <k>), vector(0, -0.6, 0.8)))
      Then xs.count = 1
      And xs[0].t / <k> = 5

      Examples:
        | k      |
        | 0.01   |
        | 100000 |
