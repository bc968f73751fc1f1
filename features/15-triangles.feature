@ch15
Feature: Triangles, and models made of them
  Enough triangles can take any shape. A point on one is p1 + u × e1 + v × e2, and it is inside when u, v and
  1 - u - v are all 0 or more. The same u and v can blend a normal from each corner, which makes flat facets look
  curved. Models come in OBJ files: a list of vertices, and faces that refer to them by number, counting from 1.

  Rule: A triangle is a plane with three edges

    Background:
      Given tri ← triangle(point(0, 1, 0), point(-1, 0, 0), point(1, 0, 0))

    Scenario: Two edges and the normal are worked out once
      Then tri.p1 = point(0, 1, 0)
      And tri.p2 = point(-1, 0, 0)
      And tri.p3 = point(1, 0, 0)
      And tri.e1 = vector(-1, -1, 0)
      And tri.e2 = vector(1, -1, 0)
      And tri.normal = vector(0, 0, -1)

    Scenario Outline: A flat triangle faces the same way at <point>
      Then local_normal_at(tri, <point>) = tri.normal

      Examples:
        | point                |
        | point(0, 0.5, 0)     |
        | point(-0.5, 0.75, 0) |
        | point(0.5, 0.25, 0)  |

    Scenario Outline: No hit for a ray that passes <where>
      When xs ← local_intersect(tri, ray(<origin>, <direction>))
      Then xs is empty

      Examples:
        | where                  | origin           | direction       |
        | alongside its plane    | point(0, -1, -2) | vector(0, 1, 0) |
        | beyond the right edge  | point(1, 1, -2)  | vector(0, 0, 1) |
        | beyond the left edge   | point(-1, 1, -2) | vector(0, 0, 1) |
        | beyond the bottom edge | point(0, -1, -2) | vector(0, 0, 1) |

    Scenario: One hit for a ray within all three edges
      When xs ← local_intersect(tri, ray(point(0, 0.5, -2), vector(0, 0, 1)))
      Then xs.count = 1
      And xs[0].t = 2

    @pitfall @raylight
    Scenario: A triangle with edges of 0.001 is still hit
      The determinant shrinks with the triangle's area, so a fixed EPSILON takes every ray for a parallel one.
      Scanned models are made of triangles this small.

      Given speck ← triangle(point(0, 0, 0), point(0.001, 0, 0), point(0, 0.001, 0))
      When xs ← local_intersect(speck, ray(point(0.00025, 0.00025, -2), vector(0, 0, 1)))
      Then xs.count = 1
      And xs[0].t = 2

  Rule: An OBJ file is read a line at a time

    Scenario: Lines that are not understood are counted and passed over
      Given file ← a file containing:
        """
        Shopping for the weekend:
        three spheres, one of them glass
        a plane (large)
        some light
        and more triangles than last time
        """
      When parser ← parse_obj_file(file)
      Then parser should have ignored 5 lines

    Scenario Outline: "v" line number <n> is <point>
      Given file ← a file containing:
        """
        v -1 1 0
        v -1.00 0.50 0.00
        v 1.0 0 0
        v 1 1 0
        """
      When parser ← parse_obj_file(file)
      Then parser.vertices[<n>] = <point>

      Examples:
        | n | point             |
        | 1 | point(-1, 1, 0)   |
        | 2 | point(-1, 0.5, 0) |
        | 3 | point(1, 0, 0)    |
        | 4 | point(1, 1, 0)    |

    Scenario Outline: The <nth> "f" line is a triangle of vertices <a>, <b> and <c>
      Given file ← a file containing:
        """
        v 0 0 0
        v 3 0 0
        v 3 2 0
        v 0 2 1

        f 1 2 3
        f 4 1 3
        """
      When parser ← parse_obj_file(file)
      And g ← parser.default_group
      And tri ← <nth> child of g
      Then tri.p1 = parser.vertices[<a>]
      And tri.p2 = parser.vertices[<b>]
      And tri.p3 = parser.vertices[<c>]

      Examples:
        | nth    | a | b | c |
        | first  | 1 | 2 | 3 |
        | second | 4 | 1 | 3 |

    Scenario Outline: The outline of a house is cut into a fan, whose <nth> triangle is 1, <b>, <c>
      Given file ← a file containing:
        """
        v 0 0 0
        v 4 0 0
        v 4 3 0
        v 2 5 0
        v 0 3 0
        f 1 2 3 4 5
        """
      When parser ← parse_obj_file(file)
      And g ← parser.default_group
      And tri ← <nth> child of g
      Then tri.p1 = parser.vertices[1]
      And tri.p2 = parser.vertices[<b>]
      And tri.p3 = parser.vertices[<c>]

      Examples:
        | nth    | b | c |
        | first  | 2 | 3 |
        | second | 3 | 4 |
        | third  | 4 | 5 |

    @pitfall @raylight
    Scenario: A face with a notch in it keeps the notch
      A fan suits convex faces only. On this arrowhead it would fill the notch twice over, for an area of 10.

      Given file ← a file containing:
        """
        v 0 0 0
        v 2 1 0
        v 4 0 0
        v 2 4 0
        f 1 2 3 4
        """
      When parser ← parse_obj_file(file)
      And g ← obj_to_group(parser)
      And notch ← intersect(g, ray(point(2, 0.5, -1), vector(0, 0, 1)))
      And barb ← intersect(g, ray(point(1, 1, -1), vector(0, 0, 1)))
      Then notch is empty
      And barb.count = 1
      And surface_area(parser) = 6

  Rule: A "g" line starts a named part

    Background:
      Given file ← a file containing:
        """
        v 0 0 0
        v 4 0 0
        v 4 3 0
        v 2 5 0
        g Wall
        f 1 2 3
        g Roof
        f 1 3 4
        """
      And parser ← parse_obj_file(file)

    Scenario Outline: The face after "g <name>" belongs to that part
      When part ← "<name>" from parser
      And tri ← first child of part
      Then tri.p1 = parser.vertices[1]
      And tri.p2 = parser.vertices[<b>]
      And tri.p3 = parser.vertices[<c>]

      Examples:
        | name | b | c |
        | Wall | 2 | 3 |
        | Roof | 3 | 4 |

    Scenario: The whole model is one group of its parts
      When model ← obj_to_group(parser)
      Then model includes "Wall" from parser
      And model includes "Roof" from parser

  Rule: A smooth triangle blends the normals at its corners

    Background:
      Given top ← point(0, 1, 0)
      And left ← point(-1, 0, 0)
      And right ← point(1, 0, 0)
      And tri ← smooth_triangle(top, left, right, vector(0, 1, 0), vector(-1, 0, 0), vector(1, 0, 0))
      And r ← ray(point(-0.2, 0.3, -2), vector(0, 0, 1))

    Scenario: Each corner has a point and a normal
      Then tri.p1 = top
      And tri.n1 = vector(0, 1, 0)
      And tri.p2 = left
      And tri.n2 = vector(-1, 0, 0)
      And tri.p3 = right
      And tri.n3 = vector(1, 0, 0)

    Scenario: An intersection has room for a place on the triangle
      When i ← intersection_with_uv(3.5, triangle(top, left, right), 0.2, 0.4)
      Then i.t = 3.5
      And i.u = 0.2
      And i.v = 0.4

    Scenario: u is the weight of the second corner, and v of the third
      When xs ← local_intersect(tri, r)
      Then xs[0].u = 0.45
      And xs[0].v = 0.25

    Scenario: The normal comes from those weights, not from the point
      When i ← intersection_with_uv(1, tri, 0.45, 0.25)
      Then normal_at(tri, point(0, 0, 0), i) = vector(-0.5547, 0.83205, 0)

    Scenario: Shading gets the blended normal too
      Given i ← intersection_with_uv(1, tri, 0.45, 0.25)
      When comps ← prepare_computations(i, r, intersections(i))
      Then comps.normalv = vector(-0.5547, 0.83205, 0)

  Rule: An OBJ file can give the normals

    Scenario: "vn" lines are kept as written, without normalizing
      Given file ← a file containing:
        """
        vn 1 2 3
        vn 0 0 1
        vn 0.707 0 -0.707
        """
      When parser ← parse_obj_file(file)
      Then parser.normals[1] = vector(1, 2, 3)
      And parser.normals[2] = vector(0, 0, 1)
      And parser.normals[3] = vector(0.707, 0, -0.707)

    Scenario Outline: A corner is vertex/texture/normal, and the middle may be <what>
      Given file ← a file containing:
        """
        vn -1 0 0
        vn 1 0 0
        vn 0 1 0
        v 0 2 0
        v -2 0 0
        v 2 0 0
        f <corners>
        """
      When parser ← parse_obj_file(file)
      And g ← parser.default_group
      And tri ← first child of g
      Then tri.p1 = parser.vertices[1]
      And tri.n1 = parser.normals[3]
      And tri.p2 = parser.vertices[2]
      And tri.n2 = parser.normals[1]
      And tri.p3 = parser.vertices[3]
      And tri.n3 = parser.normals[2]

      Examples:
        | what                        | corners              |
        | left out                    | 1//3 2//1 3//2       |
        | a number that names nothing | 1/0/3 2/102/1 3/14/2 |

  @pitfall @raylight
  Rule: No ray slips between triangles

    Scenario Outline: From inside a closed model, a ray at <target> hits
      Rounding can put a ray just outside both triangles that share an edge, unless both work out the very same
      number for that edge.

      Given file ← a file containing:
        """
        v 0.1 1.3 0.2
        v -1.1 -0.7 -0.9
        v 1.3 -0.6 -0.7
        v 0.3 -0.9 1.7
        f 1 2 3
        f 1 3 4
        f 1 4 2
        f 2 4 3
        """
      And parser ← parse_obj_file(file)
      And eye ← point(0.2, -0.3, -0.3)
      And start ← parser.vertices[<a>]
      And along ← parser.vertices[<b>] - start
      And target ← start + along * <share>
      When i ← hit(intersect(obj_to_group(parser), ray(eye, target - eye)))
      Then i.t = 1

      Examples:
        | target   | a | b | share |
        | vertex 1 | 1 | 1 | 0     |
        | vertex 2 | 2 | 2 | 0     |
        | vertex 3 | 3 | 3 | 0     |
        | vertex 4 | 4 | 4 | 0     |
        | edge 1-2 | 1 | 2 | 0.5   |
        | edge 1-3 | 1 | 3 | 0.5   |
        | edge 1-4 | 1 | 4 | 0.5   |
        | edge 2-3 | 2 | 3 | 0.5   |
        | edge 2-4 | 2 | 4 | 0.5   |
        | edge 3-4 | 3 | 4 | 0.5   |
