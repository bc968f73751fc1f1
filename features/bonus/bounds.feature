@bonus @bounds
Feature: Boxes that let a ray skip work
  Testing a ray against a box is cheap. Put one around each group, and a ray that misses it can skip everything
  inside. Split large groups into halves, and those into halves, and a ray meets a few dozen boxes in place of a
  million triangles. The picture must not change at all.

  Rule: A box grows to hold what is added to it

    Scenario: An empty box is inside out, so that any point will replace both corners
      When box ← bounding_box(empty)
      Then box.min = point(infinity, infinity, infinity)
      And box.max = point(-infinity, -infinity, -infinity)

    Scenario: A box can be given its two corners
      When box ← bounding_box(min=point(-1, -2, -3) max=point(3, 2, 1))
      Then box.min = point(-1, -2, -3)
      And box.max = point(3, 2, 1)

    Scenario: Each axis takes its own least and greatest from the points
      Given box ← bounding_box(empty)
      And a ← point(-5, 2, 0)
      And b ← point(7, 0, -3)
      When a is added to box
      And b is added to box
      Then box.min = point(-5, 0, -3)
      And box.max = point(7, 2, 0)

    Scenario: A box swallows another whole
      Given box ← bounding_box(min=point(-5, -2, 0) max=point(7, 4, 4))
      And other ← bounding_box(min=point(8, -7, -2) max=point(14, 2, 8))
      When other is added to box
      Then box.min = point(-5, -7, -2)
      And box.max = point(14, 4, 8)

  Rule: Each kind of shape knows a box around itself, in its own space

    Scenario Outline: <shape> reaches from (<min>) to (<max>)
      When box ← bounds_of(<shape>)
      Then box.min = point(<min>)
      And box.max = point(<max>)

      Examples:
        | shape        | min                             | max                          |
        | sphere()     | -1, -1, -1                      | 1, 1, 1                      |
        | plane()      | -infinity, 0, -infinity         | infinity, 0, infinity        |
        | cube()       | -1, -1, -1                      | 1, 1, 1                      |
        | cylinder()   | -1, -infinity, -1               | 1, infinity, 1               |
        | cone()       | -infinity, -infinity, -infinity | infinity, infinity, infinity |
        | test_shape() | -1, -1, -1                      | 1, 1, 1                      |

    Scenario Outline: A <kind> cut from -5 to 3 has a radius of at most <radius>
      Given s ← <kind>()
      And s.minimum ← -5
      And s.maximum ← 3
      When box ← bounds_of(s)
      Then box.min = point(-<radius>, -5, -<radius>)
      And box.max = point(<radius>, 3, <radius>)

      Examples:
        | kind     | radius |
        | cylinder | 1      |
        | cone     | 5      |

    Scenario: A triangle's box just holds its corners
      When box ← bounds_of(triangle(point(-3, 7, 2), point(6, 2, -4), point(2, -1, -1)))
      Then box.min = point(-3, -1, -4)
      And box.max = point(6, 7, 2)

  Rule: A box holds what is within it or on its surface

    Background:
      Given box ← bounding_box(min=point(5, -2, 0) max=point(11, 4, 7))

    Scenario Outline: A point <where>
      Then box_contains_point(box, point(<point>)) is <held>

      Examples:
        | where              | point    | held  |
        | on the low corner  | 5, -2, 0 | true  |
        | on the high corner | 11, 4, 7 | true  |
        | in the middle      | 8, 1, 3  | true  |
        | short in x         | 3, 0, 3  | false |
        | beyond in x        | 13, 1, 3 | false |
        | short in y         | 8, -4, 3 | false |
        | beyond in y        | 8, 5, 3  | false |
        | short in z         | 8, 1, -1 | false |
        | beyond in z        | 8, 1, 8  | false |

    Scenario Outline: A box that <where>
      Given other ← bounding_box(min=point(<min>) max=point(<max>))
      Then box_contains_box(box, other) is <held>

      Examples:
        | where            | min       | max      | held  |
        | fits exactly     | 5, -2, 0  | 11, 4, 7 | true  |
        | fits with room   | 6, -1, 1  | 10, 3, 6 | true  |
        | sticks out below | 4, -3, -1 | 10, 3, 6 | false |
        | sticks out above | 6, -1, 1  | 12, 5, 8 | false |

  Rule: A container's box holds the transformed boxes of its children

    Scenario: A turned box needs a larger one around its eight corners
      Given box ← bounding_box(min=point(-1, -1, -1) max=point(1, 1, 1))
      When turned ← transform(box, rotation_x(π / 4) * rotation_y(π / 4))
      Then turned.min = point(-1.4142, -1.7071, -1.7071)
      And turned.max = point(1.4142, 1.7071, 1.7071)

    Scenario: A parent sees a shape's box after the shape's transformation
      Given egg ← sphere() with:
        | transform | translation(1, -3, 5) * scaling(0.5, 2, 4) |
      When box ← parent_space_bounds_of(egg)
      Then box.min = point(0.5, -5, 1)
      And box.max = point(1.5, -1, 9)

    Scenario: One box goes around a ball and a post
      Given ball ← sphere() with:
        | transform | translation(2, 5, -3) * scaling(2, 2, 2) |
      And post ← cylinder() with:
        | transform | translation(-4, -1, 4) * scaling(0.5, 1, 0.5) |
      And post.minimum ← -2
      And post.maximum ← 2
      And g ← group() of [ball, post]
      When box ← bounds_of(g)
      Then box.min = point(-4.5, -3, -5)
      And box.max = point(4, 7, 4.5)

    Scenario: One box goes around both operands, whatever the operation
      Given tool ← sphere() with:
        | transform | translation(2, 3, 4) |
      When box ← bounds_of(csg("difference", sphere(), tool))
      Then box.min = point(-1, -1, -1)
      And box.max = point(3, 4, 5)

  Rule: A ray meets a box as it meets a cube

    Scenario Outline: From (<origin>) towards the unit box: <meets>
      Given box ← bounding_box(min=point(-1, -1, -1) max=point(1, 1, 1))
      Then intersects(box, ray(point(<origin>), normalize(vector(<direction>)))) is <meets>

      Examples:
        | origin     | direction | meets |
        | 5, 0.5, 0  | -1, 0, 0  | true  |
        | -5, 0.5, 0 | 1, 0, 0   | true  |
        | 0.5, 5, 0  | 0, -1, 0  | true  |
        | 0.5, -5, 0 | 0, 1, 0   | true  |
        | 0.5, 0, 5  | 0, 0, -1  | true  |
        | 0.5, 0, -5 | 0, 0, 1   | true  |
        | 0, 0.5, 0  | 0, 0, 1   | true  |
        | -2, 0, 0   | 2, 4, 6   | false |
        | 0, -2, 0   | 6, 2, 4   | false |
        | 0, 0, -2   | 4, 6, 2   | false |
        | 2, 0, 2    | 0, 0, -1  | false |
        | 0, 2, 2    | 0, -1, 0  | false |
        | 2, 2, 0    | -1, 0, 0  | false |

    Scenario Outline: From (<origin>) towards a box off the origin: <meets>
      Given box ← bounding_box(min=point(5, -2, 0) max=point(11, 4, 7))
      Then intersects(box, ray(point(<origin>), normalize(vector(<direction>)))) is <meets>

      Examples:
        | origin    | direction | meets |
        | 15, 1, 2  | -1, 0, 0  | true  |
        | -5, -1, 4 | 1, 0, 0   | true  |
        | 7, 6, 5   | 0, -1, 0  | true  |
        | 9, -5, 6  | 0, 1, 0   | true  |
        | 8, 2, 12  | 0, 0, -1  | true  |
        | 6, 0, -5  | 0, 0, 1   | true  |
        | 8, 1, 3.5 | 0, 0, 1   | true  |
        | 9, -1, -8 | 2, 4, 6   | false |
        | 8, 3, -4  | 6, 2, 4   | false |
        | 9, -1, -2 | 4, 6, 2   | false |
        | 4, 0, 9   | 0, 0, -1  | false |
        | 8, 6, -1  | 0, -1, 0  | false |
        | 12, 5, 4  | -1, 0, 0  | false |

    Scenario Outline: A group <does> its child when the ray <path> its box
      Given child ← test_shape()
      And g ← group() of [child]
      When xs ← intersect(g, ray(point(0, 0, -5), <direction>))
      Then child.saved_ray is <state>

      Examples:
        | does  | path   | direction       | state |
        | skips | misses | vector(0, 1, 0) | unset |
        | asks  | meets  | vector(0, 0, 1) | set   |

    Scenario Outline: A CSG shape <does> its operands when the ray <path> its box
      Given left ← test_shape()
      And right ← test_shape()
      When xs ← intersect(csg("difference", left, right), ray(point(0, 0, -5), <direction>))
      Then left.saved_ray is <state>
      And right.saved_ray is <state>

      Examples:
        | does  | path   | direction       | state |
        | skips | misses | vector(0, 1, 0) | unset |
        | asks  | meets  | vector(0, 0, 1) | set   |

  Rule: Dividing sorts a group's children into the halves of its box

    Scenario Outline: A box is cut across <side>
      Given box ← bounding_box(min=point(<min>) max=point(<max>))
      When (low, high) ← split_bounds(box)
      Then low.min = box.min
      And low.max = point(<low ends>)
      And high.min = point(<high starts>)
      And high.max = box.max

      Examples:
        | side                       | min        | max       | low ends  | high starts |
        | x when its sides are equal | -1, -4, -5 | 9, 6, 5   | 4, 6, 5   | 4, -4, -5   |
        | x when that is longest     | -1, -2, -3 | 9, 5.5, 3 | 4, 5.5, 3 | 4, -2, -3   |
        | y when that is longest     | -1, -2, -3 | 5, 8, 3   | 5, 3, 3   | -1, 3, -3   |
        | z when that is longest     | -1, -2, -3 | 5, 3, 7   | 5, 3, 2   | -1, -2, 2   |

    Scenario: A child that straddles the cut stays behind
      Given west ← sphere() with:
        | transform | translation(-2, 0, 0) |
      And east ← sphere() with:
        | transform | translation(2, 0, 0) |
      And middle ← sphere()
      And g ← group() of [west, east, middle]
      When (low, high) ← partition_children(g)
      Then low = [west]
      And high = [east]
      And g is a group of [middle]

    Scenario: A list of shapes becomes one new child
      Given a ← sphere()
      And b ← sphere()
      And g ← group()
      When make_subgroup(g, [a, b])
      Then g.count = 1
      And g[0] is a group of [a, b]

    Scenario: A single shape has nothing to divide
      Given ball ← sphere()
      When divide(ball, 1)
      Then ball is a sphere

    Scenario: Each half is divided in its turn
      Given low ← sphere() with:
        | transform | translation(-2, -2, 0) |
      And high ← sphere() with:
        | transform | translation(-2, 2, 0) |
      And big ← sphere() with:
        | transform | scaling(4, 4, 4) |
      And g ← group() of [low, high, big]
      When divide(g, 1)
      And west ← g[1]
      Then g[0] = big
      And west is a group
      And west.count = 2
      And west[0] is a group of [low]
      And west[1] is a group of [high]

    Scenario: A group below the threshold is left whole, but its children are still visited
      Given west ← sphere() with:
        | transform | translation(-2, 0, 0) |
      And high ← sphere() with:
        | transform | translation(2, 1, 0) |
      And low ← sphere() with:
        | transform | translation(2, -1, 0) |
      And trio ← group() of [west, high, low]
      And loner ← sphere()
      And g ← group() of [trio, loner]
      When divide(g, 3)
      Then g[0] = trio
      And g[1] = loner
      And trio.count = 2
      And trio[0] is a group of [west]
      And trio[1] is a group of [high, low]

    Scenario: Dividing reaches into both operands of a CSG shape
      Given west ← sphere() with:
        | transform | translation(-1.5, 0, 0) |
      And east ← sphere() with:
        | transform | translation(1.5, 0, 0) |
      And south ← sphere() with:
        | transform | translation(0, 0, -1.5) |
      And north ← sphere() with:
        | transform | translation(0, 0, 1.5) |
      And across ← group() of [west, east]
      And along ← group() of [south, north]
      And solid ← csg("difference", across, along)
      When divide(solid, 1)
      Then across[0] is a group of [west]
      And across[1] is a group of [east]
      And along[0] is a group of [south]
      And along[1] is a group of [north]

    @pitfall @raylight
    Scenario: A tilted plane survives being boxed and divided
      The corners of an endless box, times a matrix, are NaN: 0 × infinity. Leave out the terms with a 0.

      Given slope ← plane() with:
        | transform | rotation_x(π/4) |
      And ball ← sphere()
      And g ← group() of [ball, slope]
      Then box_contains_point(parent_space_bounds_of(slope), point(20, 30, -30)) is true
      When divide(g, 1)
      And xs ← intersect(g, ray(point(20, 30, -35), vector(0, 0, 1)))
      Then xs.count = 1
      And xs[0].t = 5
