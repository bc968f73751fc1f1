@ch10
Feature: Colour that varies from place to place
  A pattern gives a colour to every point in space, and a shape is carved out of it. A world point goes through
  two inverses on its way to the pattern: the shape's, so that the pattern moves with the shape, and then the
  pattern's own. test_pattern shows the point that arrives, with x, y and z as red, green and blue.

  Background:
    Given white ← color(1, 1, 1)
    And black ← color(0, 0, 0)

  Rule: Stripes change with each whole unit of x

    Background:
      Given stripes ← stripe_pattern(white, black)

    Scenario: Stripes keep their two colours in order
      Then stripes.a = white
      And stripes.b = black

    Scenario Outline: The stripe at <point> is <color>
      Then stripe_at(stripes, <point>) = <color>

      Examples: Height and depth make no difference
        | point          | color |
        | point(0, 0, 0) | white |
        | point(0, 1, 0) | white |
        | point(0, 2, 0) | white |
        | point(0, 0, 1) | white |
        | point(0, 0, 2) | white |

      Examples: Round x down, not towards zero
        | point             | color |
        | point(0.9, 0, 0)  | white |
        | point(1, 0, 0)    | black |
        | point(-0.1, 0, 0) | black |
        | point(-1, 0, 0)   | black |
        | point(-1.1, 0, 0) | white |

    Scenario Outline: Stripes follow <what>
      Given ball ← sphere()
      And set_transform(ball, <shape>)
      And set_pattern_transform(stripes, <pattern>)
      Then stripe_at_object(stripes, ball, point(<x>, 0, 0)) = white

      Examples:
        | what                     | shape            | pattern                | x   |
        | the shape                | scaling(2, 2, 2) | identity_matrix        | 1.5 |
        | their own transformation | identity_matrix  | scaling(2, 2, 2)       | 1.5 |
        | both at once             | scaling(2, 2, 2) | translation(0.5, 0, 0) | 2.5 |

    Scenario Outline: Lighting takes <color> from the pattern at x = <x>
      Given m ← material()
      And m.pattern ← stripes
      And m.ambient ← 1
      And m.diffuse ← 0
      And m.specular ← 0
      And lamp ← point_light(point(0, 0, -10), white)
      Then lighting(m, sphere(), lamp, point(<x>, 0, 0), vector(0, 0, -1), vector(0, 0, -1), false) = <color>

      Examples:
        | x   | color |
        | 0.9 | white |
        | 1.1 | black |

  Rule: Every pattern is placed the same way

    Background:
      Given probe ← test_pattern()

    Scenario: A pattern is untransformed until you say otherwise
      Then probe.transform = identity_matrix
      When set_pattern_transform(probe, translation(1, 2, 3))
      Then probe.transform = translation(1, 2, 3)

    Scenario Outline: The point that reaches a pattern has been through <what>
      Given ball ← sphere()
      And set_transform(ball, <shape>)
      And set_pattern_transform(probe, <pattern>)
      Then pattern_at_shape(probe, ball, point(<world>)) = color(<arrives>)

      Examples:
        | what                  | shape            | pattern                  | world       | arrives         |
        | the shape's inverse   | scaling(2, 2, 2) | identity_matrix          | 2, 3, 4     | 1, 1.5, 2       |
        | the pattern's inverse | identity_matrix  | scaling(2, 2, 2)         | 2, 3, 4     | 1, 1.5, 2       |
        | both, in that order   | scaling(2, 2, 2) | translation(0.5, 1, 1.5) | 2.5, 3, 3.5 | 0.75, 0.5, 0.25 |

  Rule: Gradients, rings and checkers are other functions of the point

    Scenario Outline: At x = <x> a gradient has faded to <grey>
      Then pattern_at(gradient_pattern(white, black), point(<x>, 0, 0)) = color(<grey>, <grey>, <grey>)

      Examples:
        | x    | grey |
        | 0    | 1    |
        | 0.25 | 0.75 |
        | 0.5  | 0.5  |
        | 0.75 | 0.25 |

    Scenario Outline: Rings go by distance from the y axis: <point> is <color>
      Then pattern_at(ring_pattern(white, black), <point>) = <color>

      Examples:
        | point                  | color |
        | point(0, 0, 0)         | white |
        | point(1, 0, 0)         | black |
        | point(0, 0, 1)         | black |
        | point(0.707, 0, 0.707) | white |
        | point(0.708, 0, 0.708) | black |

    Scenario Outline: Checkers are unit cubes, so they change at 1 along <axis>
      Given board ← checkers_pattern(white, black)
      Then pattern_at(board, point(0, 0, 0)) = white
      And pattern_at(board, <before>) = white
      And pattern_at(board, <after>) = black

      Examples:
        | axis | before            | after             |
        | x    | point(0.99, 0, 0) | point(1.01, 0, 0) |
        | y    | point(0, 0.99, 0) | point(0, 1.01, 0) |
        | z    | point(0, 0, 0.99) | point(0, 0, 1.01) |

    Scenario: Checkers round each coordinate down before adding them
      Then pattern_at(checkers_pattern(white, black), point(0.6, 0, 0.6)) = white

    @pitfall
    Scenario: A checkered floor does not speckle
      A floor lies exactly between two layers of checkers, so rounding decides which layer a hit falls in.
      Light the over point, which is always on the eye's side.

      Given w ← world()
      And w.light ← point_light(point(0, 10, 0), white)
      And floor ← plane() with:
        | material.pattern  | checkers_pattern(white, black) |
        | material.ambient  | 1                              |
        | material.diffuse  | 0                              |
        | material.specular | 0                              |
      And floor is added to w
      And down ← ray(point(0.5, 1, 0.5), vector(0, -1, 0))
      Then shade_hit(w, prepare_computations(intersection(1 - 1e-12, floor), down)) = white
      And shade_hit(w, prepare_computations(intersection(1 + 1e-12, floor), down)) = white

    @pitfall
    Scenario: A pattern is tinted by the lamp, as a plain colour is
      The pattern's colour only takes the place of the material's. Multiply it by the light's intensity all the same.

      Given m ← material()
      And m.pattern ← stripe_pattern(white, black)
      And m.ambient ← 1
      And m.diffuse ← 0
      And m.specular ← 0
      And lamp ← point_light(point(0, 0, -10), color(1, 0.5, 0))
      Then lighting(m, sphere(), lamp, point(0.5, 0, 0), vector(0, 0, -1), vector(0, 0, -1), false) = color(1, 0.5, 0)

  @raylight
  Rule: Patterns can be made of patterns

    Scenario Outline: Checkers with fine stripes in their white squares are <color> at x = <x>
      Given red ← color(1, 0, 0)
      And fine ← stripe_pattern(white, red)
      And set_pattern_transform(fine, scaling(0.5, 1, 1))
      Then pattern_at(checkers_pattern(fine, black), point(<x>, 0.5, 0.5)) = <color>

      Examples:
        | x    | color |
        | 0.25 | white |
        | 0.75 | red   |
        | 1.25 | black |

    Scenario Outline: Crossed stripes blend into a gingham that is <grey> at <point>
      Given across ← stripe_pattern(white, black)
      And along ← stripe_pattern(white, black)
      And set_pattern_transform(along, rotation_y(-π/2))
      Then pattern_at(blended_pattern(across, along), <point>) = color(<grey>, <grey>, <grey>)

      Examples:
        | point              | grey |
        | point(0.5, 0, 0.5) | 1    |
        | point(1.5, 0, 0.5) | 0.5  |
        | point(0.5, 0, 1.5) | 0.5  |
        | point(1.5, 0, 1.5) | 0    |

    Scenario: Perturbing pushes the point a little way before the pattern sees it
      Given p ← point(0.3, 1.4, 2.6)
      Then pattern_at(perturbed_pattern(test_pattern(), 0), p) = color(0.3, 1.4, 2.6)
      But pattern_at(perturbed_pattern(test_pattern(), 0.2), p) != color(0.3, 1.4, 2.6)
      And pattern_at(perturbed_pattern(test_pattern(), 0.2), p) = color(0.3, 1.4, 2.6) within 0.3
