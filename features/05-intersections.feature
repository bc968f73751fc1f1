@ch05
Feature: Where a ray meets a sphere
  A ray is a starting point and a direction, and t counts how many directions along it you are. Put the ray into
  the sphere's equation and you have a quadratic in t, with two roots or none. Negative roots lie behind the
  start; keep them, because glass and CSG will need them.

  There is only one sphere: radius 1, at the origin. To move or stretch it, do the opposite to the ray.

  Rule: A ray is a line measured by t

    Scenario: A ray keeps its start and its direction, unnormalized
      When r ← ray(point(1, 2, 3), vector(4, 5, 6))
      Then r.origin = point(1, 2, 3)
      And r.direction = vector(4, 5, 6)

    Scenario Outline: At t = <t> the ray has reached <place>
      Given r ← ray(point(2, 3, 4), vector(1, 0, 0))
      Then position(r, <t>) = <place>

      Examples:
        | t   | place            |
        | 0   | point(2, 3, 4)   |
        | 1   | point(3, 3, 4)   |
        | -1  | point(1, 3, 4)   |
        | 2.5 | point(4.5, 3, 4) |

  Rule: A line meets a sphere twice or not at all

    Background:
      Given ball ← sphere()

    Scenario Outline: Two values of t, the smaller first, for a ray that <path>
      When xs ← intersect(ball, ray(<origin>, vector(0, 0, 1)))
      Then xs.count = 2
      And xs[0] = <near>
      And xs[1] = <far>

      Examples:
        | path                    | origin          | near | far |
        | goes through the middle | point(0, 0, -5) | 4    | 6   |
        | only grazes the top     | point(0, 1, -5) | 5    | 5   |
        | starts inside           | point(0, 0, 0)  | -1   | 1   |
        | has already passed it   | point(0, 0, 5)  | -6   | -4  |

    Scenario: No values for a ray that passes overhead
      When xs ← intersect(ball, ray(point(0, 2, -5), vector(0, 0, 1)))
      Then xs.count = 0

  Rule: An intersection says how far, and with what

    Background:
      Given ball ← sphere()

    Scenario: One intersection pairs a t with a shape
      When i ← intersection(3.5, ball)
      Then i.t = 3.5
      And i.object = ball

    Scenario: Several intersections make a list
      When xs ← intersections(intersection(1, ball), intersection(2, ball))
      Then xs.count = 2
      And xs[0].t = 1
      And xs[1].t = 2

    Scenario: From here on, intersect returns such pairs
      When xs ← intersect(ball, ray(point(0, 0, -5), vector(0, 0, 1)))
      Then xs.count = 2
      And xs[0].object = ball
      And xs[1].object = ball

    Scenario Outline: Of t = <first> and t = <second>, you see the one at <seen>
      When i ← hit(intersections(intersection(<first>, ball), intersection(<second>, ball)))
      Then i = intersection(<seen>, ball)

      Examples:
        | first | second | seen |
        | 2     | 1      | 1    |
        | 1     | -1     | 1    |

    Scenario: You see nothing when everything is behind you
      When i ← hit(intersections(intersection(-1, ball), intersection(-2, ball)))
      Then i is nothing

    Scenario: The order of the list does not decide what you see
      Given nearest ← intersection(2, ball)
      And xs ← intersections(intersection(5, ball), intersection(7, ball), intersection(-3, ball), nearest)
      Then hit(xs) = nearest

  Rule: Transforming the ray stands in for transforming the sphere

    Scenario Outline: A ray under <matrix> is a new ray, and its direction is not normalized
      Given r ← ray(point(1, 2, 3), vector(0, 1, 0))
      When moved ← transform(r, <matrix>)
      Then moved.origin = <origin>
      And moved.direction = <direction>
      And r.origin = point(1, 2, 3)

      Examples:
        | matrix               | origin          | direction       |
        | translation(3, 4, 5) | point(4, 6, 8)  | vector(0, 1, 0) |
        | scaling(2, 3, 4)     | point(2, 6, 12) | vector(0, 3, 0) |

    Scenario: A sphere is untransformed until you say otherwise
      Given ball ← sphere()
      Then ball.transform = identity_matrix
      When set_transform(ball, translation(2, 3, 4))
      Then ball.transform = translation(2, 3, 4)

    Scenario: A sphere twice the size is met sooner and left later
      Given ball ← sphere()
      And set_transform(ball, scaling(2, 2, 2))
      When xs ← intersect(ball, ray(point(0, 0, -5), vector(0, 0, 1)))
      Then xs.count = 2
      And xs[0].t = 3
      And xs[1].t = 7

    Scenario Outline: A sphere moved to x = 5 gives <count> intersections at x = <x>
      Given ball ← sphere()
      And set_transform(ball, translation(5, 0, 0))
      When xs ← intersect(ball, ray(point(<x>, 0, -5), vector(0, 0, 1)))
      Then xs.count = <count>

      Examples:
        | x | count |
        | 0 | 0     |
        | 5 | 2     |
