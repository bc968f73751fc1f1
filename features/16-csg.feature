@ch16
Feature: Joining and carving solids
  Two solids can be joined (union), cut down to what they share (intersection), or one carved by the other
  (difference). No new geometry is needed. Walk along the ray's intersections with both, note which solids you
  are inside, and keep only the crossings that lie on the surface of the result.

  Rule: A CSG shape is an operation on a left and a right operand

    Scenario: It holds both operands, and becomes their parent
      Given ball ← sphere()
      And box ← cube()
      When both ← csg("union", ball, box)
      Then both.operation = "union"
      And both.left = ball
      And both.right = box
      And ball.parent = both
      And box.parent = both

  Rule: A crossing counts or not by whether it is inside the other operand
    intersection_allowed is given the operation, whether the left operand was hit, and whether the ray is inside
    the left and inside the right.

    Scenario Outline: For <operation>, the left surface is kept <kept> the right solid
      Then intersection_allowed("<operation>", true, false, true) = <inside>
      And intersection_allowed("<operation>", true, true, true) = <inside>
      And intersection_allowed("<operation>", true, false, false) = <outside>
      And intersection_allowed("<operation>", true, true, false) = <outside>

      Examples:
        | operation    | kept    | inside | outside |
        | union        | outside | false  | true    |
        | intersection | inside  | true   | false   |
        | difference   | outside | false  | true    |

    Scenario Outline: For <operation>, the right surface is kept <kept> the left solid
      Then intersection_allowed("<operation>", false, true, false) = <inside>
      And intersection_allowed("<operation>", false, true, true) = <inside>
      And intersection_allowed("<operation>", false, false, false) = <outside>
      And intersection_allowed("<operation>", false, false, true) = <outside>

      Examples:
        | operation    | kept    | inside | outside |
        | union        | outside | false  | true    |
        | intersection | inside  | true   | false   |
        | difference   | inside  | true   | false   |

    Scenario Outline: Of four crossings of overlapping solids, the <operation> keeps <which>
      Given ball ← sphere()
      And box ← cube()
      And solid ← csg("<operation>", ball, box)
      And xs ← intersections(1:ball, 2:box, 3:ball, 4:box)
      When kept ← filter_intersections(solid, xs)
      Then kept.count = 2
      And kept[0] = xs[<entry>]
      And kept[1] = xs[<exit>]

      Examples:
        | operation    | which         | entry | exit |
        | union        | the outer two | 0     | 3    |
        | intersection | the inner two | 1     | 2    |
        | difference   | the first two | 0     | 1    |

  Rule: Intersecting a CSG shape is intersecting both operands, then filtering

    Background:
      Given near ← sphere()
      And far ← sphere() with:
        | transform | translation(0, 0, 0.5) |
      And r ← ray(point(0, 0, -5), vector(0, 0, 1))

    Scenario: A ray that misses both operands misses the whole
      When xs ← local_intersect(csg("union", sphere(), cube()), ray(point(0, 2, -5), vector(0, 0, 1)))
      Then xs is empty

    Scenario Outline: The <operation> of two spheres runs from t = <entry> to t = <exit>
      When xs ← local_intersect(csg("<operation>", near, far), r)
      Then xs.count = 2
      And xs[0].t = <entry>
      And xs[0].object = <entered>
      And xs[1].t = <exit>
      And xs[1].object = <left by>

      Examples:
        | operation    | entry | entered | exit | left by |
        | union        | 4     | near    | 6.5  | far     |
        | intersection | 4.5   | far     | 6    | near    |
        | difference   | 4     | near    | 4.5  | far     |

    Scenario: A hit is on the left even when it lies deep within the left operand
      Given g ← group()
      And add_child(g, near)
      When xs ← local_intersect(csg("difference", g, far), r)
      Then xs.count = 2
      And xs[0].t = 4
      And xs[1].t = 4.5

    @raylight
    Scenario: A shape can be carved by another placement of itself
      Given shifted ← group() with:
        | transform | translation(0, 0, 0.5) |
      And add_child(shifted, near)
      When xs ← local_intersect(csg("difference", near, shifted), r)
      Then xs.count = 2
      And xs[0].t = 4
      And xs[1].t = 4.5
