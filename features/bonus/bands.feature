@bonus @bands @raylight
Feature: Patterns of more than two colours
  The book asks whether a whole number is even. With more colours, ask for its remainder.

  Background:
    Given red ← color(1, 0, 0)
    And green ← color(0, 1, 0)
    And blue ← color(0, 0, 1)

  Scenario Outline: Cycled stripes and rings give each colour a unit, and start again
    Then pattern_at(cycled_stripe_pattern(red, green, blue), point(<x>, 0, 0)) = <stripe>
    And pattern_at(cycled_ring_pattern(red, green, blue), point(0, 0, <x>)) = <ring>

    Examples:
      | x    | stripe | ring |
      | 0.5  | red    | red  |
      | 2.5  | blue   | blue |
      | 3.5  | red    | red  |
      | -0.5 | blue   | red  |

  Scenario: Spread stripes all fit into one unit
    Given pattern ← spread_stripe_pattern(red, green, blue)
    Then pattern_at(pattern, point(0.5, 0, 0)) = green
    And pattern_at(pattern, point(0.9, 0, 0)) = blue

  Scenario: A spread gradient passes through each colour in one unit
    Given pattern ← spread_gradient_pattern(red, green, blue)
    Then pattern_at(pattern, point(0.5, 0, 0)) = green
    And pattern_at(pattern, point(0.75, 0, 0)) = color(0, 0.5, 0.5)

  Scenario: A cycled gradient fades back to its first colour, with no seam
    Then pattern_at(cycled_gradient_pattern(red, green, blue), point(2.75, 0, 0)) = color(0.75, 0, 0.25)
