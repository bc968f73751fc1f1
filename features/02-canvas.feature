@ch02
Feature: Colours and a canvas to put them on
  A colour is three amounts of light. They may go above 1 or below 0 while you compute; they are cut to size only
  when the picture is saved. A canvas is a grid of colours with (0, 0) at the top left, and PPM is a picture
  format so plain that you can write it with string operations.

  Rule: Colours add, subtract and scale as tuples do

    Scenario: A colour keeps its channels as given, even outside 0 to 1
      Given c ← color(-0.5, 0.4, 1.7)
      Then c.red = -0.5
      And c.green = 0.4
      And c.blue = 1.7

    Scenario Outline: Each channel is worked out by itself: <what>
      Then <left> <operator> <right> = <result>

      Examples:
        | what                    | left                  | operator | right                 | result                |
        | two lights together     | color(0.9, 0.6, 0.75) | +        | color(0.7, 0.1, 0.25) | color(1.6, 0.7, 1)    |
        | one light less another  | color(0.9, 0.6, 0.75) | -        | color(0.7, 0.1, 0.25) | color(0.2, 0.5, 0.5)  |
        | a light twice as bright | color(0.2, 0.3, 0.4)  | *        | 2                     | color(0.4, 0.6, 0.8)  |
        | a light through a tint  | color(1, 0.2, 0.4)    | *        | color(0.9, 1, 0.1)    | color(0.9, 0.2, 0.04) |

  Rule: A canvas remembers a colour for each pixel

    Background:
      Given c ← canvas(10, 20)

    Scenario: A fresh canvas is black all over
      Then c.width = 10
      And c.height = 20
      And every pixel of c is color(0, 0, 0)

    Scenario: Painting one pixel leaves the others alone
      When write_pixel(c, 2, 3, color(1, 0, 0))
      Then pixel_at(c, 2, 3) = color(1, 0, 0)
      And pixel_at(c, 3, 2) = color(0, 0, 0)

  Rule: A PPM file is a header and then the pixels, row by row

    Scenario: The header gives the format, the size and the brightest value
      When ppm ← canvas_to_ppm(canvas(5, 3))
      Then lines 1-3 of ppm are
        """
        P3
        5 3
        255
        """

    Scenario: Channels are clamped to 0 to 1, scaled to 255 and rounded
      Given c ← canvas(3, 3)
      And write_pixel(c, 0, 0, color(1.5, 0, 0))
      And write_pixel(c, 1, 1, color(0, 0.5, 0))
      And write_pixel(c, 0, 2, color(-0.5, 0, 1))
      When ppm ← canvas_to_ppm(c)
      Then lines 4-6 of ppm are
        """
        255 0 0 0 0 0 0 0 0
        0 0 0 0 128 0 0 0 0
        0 0 255 0 0 0 0 0 0
        """

    Scenario: No line passes 70 characters, and each row starts a new one
      Given c ← canvas(7, 2)
      And every pixel of c is set to color(1, 0.8, 0.6)
      When ppm ← canvas_to_ppm(c)
      Then lines 4-7 of ppm are
        """
        255 204 153 255 204 153 255 204 153 255 204 153 255 204 153 255 204
        153 255 204 153
        255 204 153 255 204 153 255 204 153 255 204 153 255 204 153 255 204
        153 255 204 153
        """

    Scenario: The last line is ended like any other
      When ppm ← canvas_to_ppm(canvas(5, 3))
      Then ppm ends with a newline character
