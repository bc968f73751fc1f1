@ch14
Feature: Shapes that move as one
  A group is a shape with no surface, which hands each ray on to its children. Its transformation applies to all
  of them, and groups can hold groups. So a point on its way to a shape goes through every inverse from the
  outermost inward, and a normal comes back out the opposite way.

  Rule: A group holds children

    Scenario: A group starts empty and untransformed
      When g ← group()
      Then g.transform = identity_matrix
      And g is empty

    Scenario: A shape has no parent until a group takes it in
      Given g ← group()
      And s ← test_shape()
      Then s.parent is nothing
      When add_child(g, s)
      Then g is not empty
      And g includes s
      And s.parent = g

  Rule: A group's intersections are those of its children

    Background:
      Given g ← group()
      And middle ← sphere()
      And near ← sphere() with:
        | transform | translation(0, 0, -3) |
      And aside ← sphere() with:
        | transform | translation(5, 0, 0) |

    Scenario: With no children there is nothing to hit
      When xs ← local_intersect(g, ray(point(0, 0, 0), vector(0, 0, 1)))
      Then xs is empty

    Scenario: They are sorted by t, and name the child rather than the group
      Given add_child(g, middle)
      And add_child(g, near)
      And add_child(g, aside)
      When xs ← local_intersect(g, ray(point(0, 0, -5), vector(0, 0, 1)))
      Then xs.count = 4
      And xs[0].object = near
      And xs[1].object = near
      And xs[2].object = middle
      And xs[3].object = middle

    Scenario: Doubling the group doubles a child's size and its distance
      Given set_transform(g, scaling(2, 2, 2))
      And add_child(g, aside)
      When xs ← intersect(g, ray(point(10, 0, -10), vector(0, 0, 1)))
      Then xs.count = 2
      And xs[0].t = 8
      And xs[1].t = 12

    @pitfall
    Scenario: A tilted plane in a group is still hit
      This breaks when groups get bounding boxes: a plane's box is endless, and a matrix times infinity gives NaN.

      Given slope ← plane() with:
        | transform | rotation_x(π/4) |
      And add_child(g, middle)
      And add_child(g, slope)
      When xs ← intersect(g, ray(point(20, 0, -5), vector(0, 0, 1)))
      Then xs.count = 1
      And xs[0].t = 5

  Rule: Points and normals pass through every group around a shape

    Background:
      Given outer ← group()
      And set_transform(outer, rotation_y(π/2))
      And inner ← group()
      And add_child(outer, inner)
      And ball ← sphere()
      And set_transform(ball, translation(5, 0, 0))

    Scenario: A point goes in from the outermost group
      Given set_transform(inner, scaling(2, 2, 2))
      And add_child(inner, ball)
      Then world_to_object(ball, point(-2, 0, -10)) = point(0, 0, -1)

    Scenario: A normal comes out from the shape itself
      Given set_transform(inner, scaling(1, 2, 3))
      And add_child(inner, ball)
      Then normal_to_world(ball, vector(√3/3, √3/3, √3/3)) = vector(0.2857, 0.4286, -0.8571)

    Scenario: normal_at makes the trip both ways
      Given set_transform(inner, scaling(1, 2, 3))
      And add_child(inner, ball)
      Then normal_at(ball, point(1.7321, 1.1547, -5.5774)) = vector(0.2857, 0.4286, -0.8571)

  Rule: How a shape looks depends on the groups around it

    Background:
      Given w ← world()
      And w.light ← point_light(point(0, 0, -20), color(1, 1, 1))
      And red ← color(1, 0, 0)
      And blue ← color(0, 0, 1)
      And flat ← material()
      And flat.ambient ← 1
      And flat.diffuse ← 0
      And flat.specular ← 0
      And g ← group()
      And ball ← sphere()

    @pitfall
    Scenario: Stripes grow with the group that holds their sphere
      At four times the size, x = 1.5 is still in the first stripe. Find a pattern's point with world_to_object.

      Given flat.pattern ← stripe_pattern(red, blue)
      And ball.material ← flat
      And set_transform(g, scaling(4, 4, 4))
      And add_child(g, ball)
      And g is added to w
      Then color_at(w, ray(point(1.5, 0, -10), vector(0, 0, 1))) = red
      And color_at(w, ray(point(-1.5, 0, -10), vector(0, 0, 1))) = blue

    @raylight
    Scenario: A shape with no material takes that of the nearest group with one
      Given flat.color ← red
      And g.material ← flat
      And top ← group() with:
        | material.color | (0, 0, 1) |
      And add_child(g, ball)
      And add_child(top, g)
      And top is added to w
      Then color_at(w, ray(point(0, 0, -5), vector(0, 0, 1))) = red

    @raylight
    Scenario: A shape with a material of its own takes nothing from its group
      Given g.material ← flat
      And ball.material.color ← blue
      And add_child(g, ball)
      And g is added to w
      Then color_at(w, ray(point(0, 0, -5), vector(0, 0, 1))) = color(0.9, 0.9, 1.9)

    @raylight
    Scenario: A group that casts no shadow speaks for its children
      Given add_child(g, ball)
      And g is added to w
      Then is_shadowed(w, point(0, 0, 5)) is true
      When g.shadow ← false
      Then is_shadowed(w, point(0, 0, 5)) is false

  @raylight
  Rule: One shape can stand in many places

    Background:
      Given ball ← sphere()
      And near ← group() with:
        | material.transparency     | 1   |
        | material.refractive_index | 1.5 |
      And far ← group() with:
        | transform                 | translation(0, 0, 1) |
        | material.transparency     | 1                    |
        | material.refractive_index | 2                    |
      And add_child(near, ball)
      And add_child(far, ball)
      And w ← world()
      And near is added to w
      And far is added to w
      And r ← ray(point(0, 0, -5), vector(0, 0, 1))

    Scenario Outline: Each place has its own surface and its own glass: <crossing>
      When xs ← intersect_world(w, r)
      And comps ← prepare_computations(xs[<index>], r, xs)
      Then xs.count = 4
      And comps.t = <t>
      And comps.inside = <inside>
      And comps.n1 = <n1>
      And comps.n2 = <n2>

      Examples:
        | crossing    | index | t | inside | n1  | n2  |
        | into near   | 0     | 4 | false  | 1   | 1.5 |
        | into far    | 1     | 5 | false  | 1.5 | 2   |
        | out of near | 2     | 6 | true   | 2   | 2   |
        | out of far  | 3     | 7 | true   | 2   | 1   |
