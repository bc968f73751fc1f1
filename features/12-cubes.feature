@ch12
Feature: The cube, as three slabs
  The cube from -1 to 1 is where three slabs overlap, one for each axis. A ray is in each slab for a span of t.
  It is in the cube from the last of the three entries to the first of the three exits, and misses if those come
  in the wrong order.

  Background:
    Given box ← cube()

  Rule: A ray is in the cube while it is in all three slabs

    Scenario Outline: In at <entry> and out at <exit>, coming from <side>
      When xs ← local_intersect(box, ray(point(<origin>), vector(<direction>)))
      Then xs.count = 2
      And xs[0].t = <entry>
      And xs[1].t = <exit>

      Examples:
        | side      | origin     | direction | entry | exit |
        | the right | 5, 0.5, 0  | -1, 0, 0  | 4     | 6    |
        | the left  | -5, 0.5, 0 | 1, 0, 0   | 4     | 6    |
        | above     | 0.5, 5, 0  | 0, -1, 0  | 4     | 6    |
        | below     | 0.5, -5, 0 | 0, 1, 0   | 4     | 6    |
        | behind    | 0.5, 0, 5  | 0, 0, -1  | 4     | 6    |
        | the front | 0.5, 0, -5 | 0, 0, 1   | 4     | 6    |
        | within    | 0, 0.5, 0  | 0, 0, 1   | -1    | 1    |

    Scenario Outline: From (<origin>) the three spans never overlap
      When xs ← local_intersect(box, ray(point(<origin>), vector(<direction>)))
      Then xs.count = 0

      Examples: It leaves one slab before it enters another
        | origin   | direction              |
        | -2, 0, 0 | 0.2673, 0.5345, 0.8018 |
        | 0, -2, 0 | 0.8018, 0.2673, 0.5345 |
        | 0, 0, -2 | 0.5345, 0.8018, 0.2673 |

      Examples: It runs beside a slab and never enters
        | origin  | direction |
        | 2, 0, 2 | 0, 0, -1  |
        | 0, 2, 2 | 0, -1, 0  |
        | 2, 2, 0 | -1, 0, 0  |

    @pitfall @raylight
    Scenario Outline: A ray that slides along the face x = <x> still hits
      Its distance to that face is 0 and so is its speed towards it: 0 / 0 and 0 × infinity are both NaN.
      A ray that runs along a slab is in it always or never, so decide that without dividing.

      When xs ← local_intersect(box, ray(point(<x>, 0, -5), vector(0, 0, 1)))
      Then xs.count = 2
      And xs[0].t = 4
      And xs[1].t = 6

      Examples:
        | x  |
        | 1  |
        | -1 |

    @pitfall @raylight
    Scenario Outline: A cube scaled by <k> is still hit
      In a huge cube's own space, every part of the ray's direction is below a fixed EPSILON.

      Given set_transform(box, scaling(<k>, <k>, <k>))
      When xs ← intersect(box, ray(point(0, 3 * <k>, -4 * <k>), vector(0, -0.6, 0.8)))
      Then xs.count = 2
      And xs[0].t / <k> = 3.75
      And xs[1].t / <k> = 6.25

      Examples:
        | k      |
        | 0.01   |
        | 100000 |

  Rule: The coordinate furthest from 0 names the face

    Scenario Outline: At (<point>) the cube faces (<normal>)
      Then local_normal_at(box, point(<point>)) = vector(<normal>)

      Examples: On a face
        | point         | normal   |
        | 1, 0.5, -0.8  | 1, 0, 0  |
        | -1, -0.2, 0.9 | -1, 0, 0 |
        | -0.4, 1, -0.1 | 0, 1, 0  |
        | 0.3, -1, -0.7 | 0, -1, 0 |
        | -0.6, 0.3, 1  | 0, 0, 1  |
        | 0.4, 0.4, -1  | 0, 0, -1 |

      Examples: At a corner, x wins the tie
        | point      | normal   |
        | 1, 1, 1    | 1, 0, 0  |
        | -1, -1, -1 | -1, 0, 0 |
