@ch13
Feature: Round shapes with ends
  A cylinder is a sphere's quadratic with y left out: a circle of radius 1 at every height. A cone is the same
  with a radius of |y|. Both go on for ever until you give them a minimum and a maximum, and are hollow until you
  close them with caps.

  Rule: An endless cylinder is a circle seen from above

    Background:
      Given tube ← cylinder()

    Scenario Outline: No wall is met by a ray that <path>
      When xs ← local_intersect(tube, ray(point(<origin>), normalize(vector(<direction>))))
      Then xs.count = 0

      Examples:
        | path             | origin   | direction |
        | climbs the wall  | 1, 0, 0  | 0, 1, 0   |
        | climbs the axis  | 0, 0, 0  | 0, 1, 0   |
        | passes on a skew | 0, 0, -5 | 1, 1, 1   |

    Scenario Outline: The wall is met twice by a ray that <path>
      When xs ← local_intersect(tube, ray(point(<origin>), normalize(vector(<direction>))))
      Then xs.count = 2
      And xs[0].t = <near>
      And xs[1].t = <far>

      Examples:
        | path             | origin     | direction | near    | far     |
        | grazes it        | 1, 0, -5   | 0, 0, 1   | 5       | 5       |
        | crosses the axis | 0, 0, -5   | 0, 0, 1   | 4       | 6       |
        | comes in aslant  | 0.5, 0, -5 | 0.1, 1, 1 | 6.80798 | 7.08872 |

    Scenario Outline: At (<point>) the wall faces away from the axis
      Then local_normal_at(tube, point(<point>)) = vector(<normal>)

      Examples:
        | point    | normal   |
        | 1, 0, 0  | 1, 0, 0  |
        | 0, 5, -1 | 0, 0, -1 |
        | 0, -2, 1 | 0, 0, 1  |
        | -1, 1, 0 | -1, 0, 0 |

    Scenario: A new cylinder has no top and no bottom
      Then tube.minimum = -infinity
      And tube.maximum = infinity

  Rule: A cylinder can be cut to length and capped

    Background:
      Given can ← cylinder()
      And can.minimum ← 1
      And can.maximum ← 2

    Scenario Outline: The wall lies strictly between the limits: <count> hits <path>
      When xs ← local_intersect(can, ray(point(<origin>), normalize(vector(<direction>))))
      Then xs.count = <count>

      Examples:
        | path                   | origin     | direction | count |
        | out of the open top    | 0, 1.5, 0  | 0.1, 1, 0 | 0     |
        | above it               | 0, 3, -5   | 0, 0, 1   | 0     |
        | below it               | 0, 0, -5   | 0, 0, 1   | 0     |
        | exactly at the maximum | 0, 2, -5   | 0, 0, 1   | 0     |
        | exactly at the minimum | 0, 1, -5   | 0, 0, 1   | 0     |
        | through the middle     | 0, 1.5, -2 | 0, 0, 1   | 2     |

    Scenario: The ends stay open unless you close them
      Then can.closed = false

    Scenario Outline: A cap includes its rim: two hits through <path>
      Given can.closed ← true
      When xs ← local_intersect(can, ray(point(<origin>), normalize(vector(<direction>))))
      Then xs.count = 2

      Examples:
        | path                   | origin    | direction |
        | both caps              | 0, 3, 0   | 0, -1, 0  |
        | top and wall           | 0, 3, -2  | 0, -1, 2  |
        | top and the bottom rim | 0, 4, -2  | 0, -1, 1  |
        | bottom and wall        | 0, 0, -2  | 0, 1, 2   |
        | bottom and the top rim | 0, -1, -2 | 0, 1, 1   |

    Scenario Outline: At x = <x>, z = <z> the bottom cap faces down and the top cap up
      Given can.closed ← true
      Then local_normal_at(can, point(<x>, 1, <z>)) = vector(0, -1, 0)
      And local_normal_at(can, point(<x>, 2, <z>)) = vector(0, 1, 0)

      Examples:
        | x   | z   |
        | 0   | 0   |
        | 0.5 | 0   |
        | 0   | 0.5 |

  Rule: A cone's radius is its distance from the tip

    Background:
      Given funnel ← cone()

    Scenario Outline: The double cone is met twice by a ray that <path>
      When xs ← local_intersect(funnel, ray(point(<origin>), normalize(vector(<direction>))))
      Then xs.count = 2
      And xs[0].t = <near>
      And xs[1].t = <far>

      Examples:
        | path                   | origin   | direction   | near    | far      |
        | goes through the tip   | 0, 0, -5 | 0, 0, 1     | 5       | 5        |
        | grazes the upper half  | 0, 0, -5 | 1, 1, 1     | 8.66025 | 8.66025  |
        | crosses the lower half | 1, 1, -5 | -0.5, -1, 1 | 4.55006 | 49.44994 |

    Scenario: A ray at the slope of the wall meets it only once
      The quadratic loses its first term here. The book then takes t = -c / 2b, and this is the book's figure;
      the point that is really on the cone is at -c / b, twice as far.

      When xs ← local_intersect(funnel, ray(point(0, 0, -1), normalize(vector(0, 1, 1))))
      Then xs.count = 1
      And xs[0].t = 0.35355

    Scenario Outline: A capped hourglass gives <count> hits to a ray <path>
      Given funnel.minimum ← -0.5
      And funnel.maximum ← 0.5
      And funnel.closed ← true
      When xs ← local_intersect(funnel, ray(point(<origin>), normalize(vector(<direction>))))
      Then xs.count = <count>

      Examples:
        | path                        | origin      | direction | count |
        | far from it                 | 0, 0, -5    | 0, 1, 0   | 0     |
        | through a wall and a cap    | 0, 0, -0.25 | 0, 1, 1   | 2     |
        | through both caps and walls | 0, 0, -0.25 | 0, 1, 0   | 4     |

    Scenario Outline: At (<point>) the cone's normal, not yet normalized, is (<normal>)
      Then local_normal_at(funnel, point(<point>)) = vector(<normal>)

      Examples:
        | point     | normal    |
        | 0, 0, 0   | 0, 0, 0   |
        | 1, 1, 1   | 1, -√2, 1 |
        | -1, -1, 0 | -1, 1, 0  |

    @pitfall
    Scenario: A cone's cap is as wide as the cone is there
      Code copied from the cylinder takes every cap to have radius 1. This one has radius 2.

      Given funnel.minimum ← -1
      And funnel.maximum ← 2
      And funnel.closed ← true
      Then local_normal_at(funnel, point(1.5, 2, 0)) = vector(0, 1, 0)
      When xs ← local_intersect(funnel, ray(point(1.8, 5, 0), vector(0, -1, 0)))
      Then xs.count = 2
      When i ← hit(xs)
      Then i.t = 3

  @pitfall @raylight
  Rule: Size makes no difference

    Scenario Outline: A cylinder scaled by <k> is still hit
      The test for a ray along the axis compares a square with EPSILON, so it fails at quite modest sizes.

      Given tube ← cylinder()
      And set_transform(tube, scaling(<k>, <k>, <k>))
      When xs ← intersect(tube, ray(point(0, 3 * <k>, -4 * <k>), vector(0, -0.6, 0.8)))
      Then xs.count = 2
      And xs[0].t / <k> = 3.75
      And xs[1].t / <k> = 6.25

      Examples:
        | k      |
        | 0.01   |
        | 1000   |
        | 100000 |

    Scenario Outline: A <shape> scaled by <k>, with its lamp and camera, makes the same picture
      A fixed EPSILON suits one size only. Where you test a direction or a discriminant for 0, compare it with its own terms.

      Given grow ← scaling(<k>, <k>, <k>)
      And eye ← point(2, 3, -4)
      And lamp ← point(-3, 7, -9)
      And model ← <shape>()
      And w ← world()
      And w.light ← point_light(lamp, color(1, 1, 1))
      And model is added to w
      And c ← camera(7, 7, 0.7)
      And c.transform ← view_transform(eye, point(0, 0, 0), vector(0, 1, 0))
      And original ← render(c, w)
      When set_transform(model, grow)
      And w.light ← point_light(grow * lamp, color(1, 1, 1))
      And c.transform ← view_transform(grow * eye, point(0, 0, 0), vector(0, 1, 0))
      Then render(c, w) = original within 0.004
      And pixel_at(original, 3, 3) != color(0, 0, 0)

      Examples:
        | shape    | k      |
        | plane    | 0.01   |
        | plane    | 100000 |
        | cube     | 0.01   |
        | cube     | 100000 |
        | cylinder | 0.01   |
        | cylinder | 100000 |
