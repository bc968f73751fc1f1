@bonus @raylight
Feature: Motion blur
  A shutter stays open for a while, and what moves meanwhile is smeared. A shape's transform says where it is as the
  shutter opens, at time 0, and its end_transform where it is as the shutter closes, at time 1. Each sample of a pixel
  is taken at a time of its own, and their average is the blur.

  Rule: A shape goes steadily from one transform to the other

    Scenario Outline: It goes in a straight line
      Given ball ← sphere()
      And ball.end_transform ← translation(4, 0, 0) * scaling(3, 3, 3)
      Then still_at(ball, <time>).transform = translation(<x>, 0, 0) * scaling(<size>, <size>, <size>)

      Examples:
        | time | x | size |
        | 0    | 0 | 1    |
        | 0.25 | 1 | 1.5  |
        | 1    | 4 | 3    |

    Scenario: A turning shape keeps its size
      Halfway between two matrices that are a half turn apart lies one that flattens everything. So the turn is made
      apart from the rest, at a steady rate.

      Given box ← cube()
      And set_transform(box, scaling(2, 1, 1))
      And box.end_transform ← rotation_y(3) * scaling(2, 1, 1)
      Then still_at(box, 0.5).transform = rotation_y(1.5) * scaling(2, 1, 1)

    Scenario: A turn takes the shorter way round
      Given box ← cube()
      And box.end_transform ← rotation_z(3 * π / 2)
      Then still_at(box, 0.5).transform = rotation_z(-π / 4)

    Scenario: A single ray sees the shape as the shutter opens
      Given ball ← sphere()
      And ball.end_transform ← translation(0, 0, 9)
      When xs ← intersect(ball, ray(point(0, 0, -5), vector(0, 0, 1)))
      Then xs[0].t = 4

    Scenario: Its box holds all of its way
      Given ball ← sphere()
      And ball.end_transform ← translation(4, 0, 0)
      When box ← parent_space_bounds_of(ball)
      Then box.min = point(-1, -1, -1)
      And box.max = point(5, 1, 1)

  Rule: A pixel shows a shape for as long as the shape is there

    Background:
      Given w ← world()
      And c ← camera(1, 1, 0.000001)
      And card ← cube() with:
        | transform         | translation(0, 0, -5) |
        | material.emission | (1, 1, 1)             |

    Scenario: A card that is gone after a quarter of the exposure is a quarter as bright
      Given card.end_transform ← translation(4, 0, -5)
      And card is added to w
      Then pixel_at(render(c, w, 16), 0, 0) = color(0.25, 0.25, 0.25)
      But pixel_at(render(c, w, 1), 0, 0) = color(1, 1, 1)

    Scenario: A camera that moves away does the same
      Given c.end_transform ← translation(0, 8, 0)
      And card is added to w
      Then pixel_at(render(c, w, 16), 0, 0) = color(0.125, 0.125, 0.125)

    Scenario: A camera that keeps pace with a card sees it sharp
      Given card.end_transform ← translation(40, 0, -5)
      And c.end_transform ← translation(-40, 0, 0)
      And card is added to w
      Then pixel_at(render(c, w, 16), 0, 0) = color(1, 1, 1)

    Scenario: A group that turns swings its children round in an arc
      The card, 4 ahead at its nearest and 1 to each side, is in view until the arm has turned by atan(1/4), or 0.24498.

      Given arm ← group()
      And add_child(arm, card)
      And arm.end_transform ← rotation_y(2 * 0.24498)
      And arm is added to w
      Then pixel_at(render(c, w, 16), 0, 0) = color(0.5, 0.5, 0.5)
