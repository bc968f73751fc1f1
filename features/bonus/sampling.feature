@bonus @sampling @raylight
Feature: Many rays for each pixel
  A pixel is a square, and one ray sees only its centre, so edges come out as stairs. The average of many rays
  spread evenly over the square smooths them. Start those rays from all over a lens as well, and only what lies at
  the focal distance stays sharp. render's third argument is the number of rays, and its fourth the seed.

  Rule: A pixel shows how much of it is covered

    Background:
      Given w ← world()
      And c ← camera(1, 1, π/2)
      And card ← cube() with:
        | material.emission | (1, 1, 1) |
      And card is added to w

    Scenario: A single ray goes through the centre, and misses a card over the outer quarter
      Given set_transform(card, translation(2.5, 0, -1) * scaling(2, 2, 0.000001))
      Then pixel_at(render(c, w, 1), 0, 0) = color(0, 0, 0)

    Scenario Outline: <samples> evenly spread rays find exactly <share> covered, whatever the seed
      Given set_transform(card, translation(<x>, <y>, -1) * scaling(2, 2, 0.000001))
      Then pixel_at(render(c, w, <samples>, 1), 0, 0) = color(1, 1, 1) * <share>
      And pixel_at(render(c, w, <samples>, 2), 0, 0) = color(1, 1, 1) * <share>

      Examples:
        | x   | y   | samples | share  |
        | 2   | 0   | 4       | 0.5    |
        | 2   | 2   | 4       | 0.25   |
        | 2.5 | 0   | 16      | 0.25   |
        | 2.5 | 2.5 | 16      | 0.0625 |

  Rule: A lens blurs what is out of focus

    Scenario Outline: A bead 5 away, through an aperture of <aperture> focused at <distance>
      Focused at 10, the rays from a lens 1 across are still spread 0.5 across at the bead, which is 0.2 across.
      It stops (0.2 / 0.5)² of them.

      Given w ← world()
      And bead ← sphere() with:
        | transform         | translation(0, 0, -5) * scaling(0.1, 0.1, 0.1) |
        | material.emission | (1, 1, 1)                                      |
      And bead is added to w
      And c ← camera(1, 1, 0.001)
      And c.aperture ← <aperture>
      And c.focal_distance ← <distance>
      Then pixel_at(render(c, w, 256), 0, 0) = color(1, 1, 1) * <share> within 0.02

      Examples:
        | aperture | distance | share |
        | 0        | 10       | 1     |
        | 1        | 5        | 1     |
        | 1        | 10       | 0.16  |
        | 1        | 2.5      | 0.04  |

  Rule: The seed fixes everything that is random

    Background:
      Given w ← default_world()
      And c ← camera(5, 5, 0.5)
      And c.transform ← view_transform(point(0, 0, -5), point(0, 0, 0), vector(0, 1, 0))
      And panel ← area_light(point(-3, 1, -4), vector(3, 0, 0), 2, vector(0, 3, 0), 2, color(1, 1, 1))

    Scenario: The seed decides where in a pixel the rays go
      Then render(c, w, 4, 7) = render(c, w, 4, 7)
      But render(c, w, 4, 7) != render(c, w, 4, 8)

    Scenario: The seed decides where a light jitters
      Given panel.jitter ← true
      And w.light ← panel
      Then render(c, w, 1, 7) = render(c, w, 1, 7)
      But render(c, w, 1, 7) != render(c, w, 1, 8)

    Scenario: With one ray and no jitter, nothing is left to chance
      Given w.light ← panel
      Then render(c, w, 1, 7) = render(c, w, 1, 8)
