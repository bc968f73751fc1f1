@bonus @meshes @raylight
Feature: A model as one shape
  An object for each triangle takes hundreds of bytes, and a model may have millions. A mesh keeps each vertex once,
  in flat arrays, and a triangle is three numbers. It is a single shape, so a closed one has an inside, which glass
  and CSG need.

  Rule: A closed mesh is a solid

    Background:
      Given file ← a file containing:
        """
        # An octahedron with its corners 2 from (10, 0, 0)
        v 12 0 0
        v 8 0 0
        v 10 2 0
        v 10 -2 0
        v 10 0 2
        v 10 0 -2
        f 1 3 5
        f 3 2 5
        f 2 4 5
        f 4 1 5
        f 3 1 6
        f 2 3 6
        f 4 2 6
        f 1 4 6
        """
      And parser ← parse_obj_file(file)

    Scenario Outline: A ray through <where> goes in once and out once
      When xs ← intersect(mesh(parser), ray(point(<x>, <y>, -5), vector(0, 0, 1)))
      Then xs.count = 2
      And xs[0].t = <entry>
      And xs[1].t = <exit>

      Examples:
        | where                    | x    | y   | entry | exit |
        | a face                   | 10.5 | 0.5 | 4     | 6    |
        | an edge of two faces     | 10.5 | 0   | 3.5   | 6.5  |
        | the vertex of four faces | 10   | 0   | 3     | 7    |

    Scenario: A ray leaves the glass by another triangle than it came in by
      Given gem ← mesh(parser)
      And gem.material.refractive_index ← 2.4
      And r ← ray(point(10.5, 0.5, -5), vector(0, 0, 1))
      When xs ← intersect(gem, r)
      And comps ← prepare_computations(xs[1], r, xs)
      Then comps.n1 = 2.4
      And comps.n2 = 1

    Scenario: A mesh can be carved
      Given tool ← cube() with:
        | transform | translation(10, 0, -1) |
      When xs ← intersect(csg("difference", mesh(parser), tool), ray(point(10.5, 0.25, -5), vector(0, 0, 1)))
      Then xs.count = 2
      And xs[0].t = 5
      And xs[1].t = 6.25

    Scenario Outline: With no normals in the file, <kind> shows <what>
      Given r ← ray(point(11, 0.5, -5), vector(0, 0, 1))
      When xs ← intersect(<kind>(parser), r)
      And comps ← prepare_computations(xs[0], r, xs)
      Then comps.normalv = normalize(<normal>)

      Examples:
        | kind        | what                                  | normal           |
        | mesh        | flat facets                           | vector(1, 1, -1) |
        | smooth_mesh | a blend of the normals at its corners | vector(2, 1, -1) |

    Scenario: Normalizing centres a model and fits it between -1 and 1
      When box ← parent_space_bounds_of(normalized_mesh(parser))
      Then box.min = point(-1, -1, -1)
      And box.max = point(1, 1, 1)

    Scenario: One mesh stands in two places
      Given gem ← mesh(parser)
      And behind ← group() with:
        | transform | translation(0, 0, 10) |
      And add_child(behind, gem)
      And pair ← group() of [gem, behind]
      When xs ← intersect(pair, ray(point(10.5, 0.5, -5), vector(0, 0, 1)))
      Then xs.count = 4
      And xs[0].t = 4
      And xs[2].t = 14

  Rule: Corners carry normals and texture coordinates

    Scenario: Normals from the file are blended across a face
      Given file ← a file containing:
        """
        v 0 0 0
        v 4 0 0
        v 0 4 0
        vn 0 0 -1
        vn 1 0 0
        vn 0 1 0
        f 1//1 2//2 3//3
        """
      And r ← ray(point(2, 1, -5), vector(0, 0, 1))
      When xs ← intersect(mesh(parse_obj_file(file)), r)
      And comps ← prepare_computations(xs[0], r, xs)
      Then comps.normalv = normalize(vector(2, 1, -1))

    Scenario Outline: A texture pinned sideways to a poster shows its <corner> corner at (<x>, <y>)
      Given file ← a file containing:
        """
        v 0 0 0
        v 10 0 0
        v 10 10 0
        v 0 10 0
        vt 1 0
        vt 1 1
        vt 0 1
        vt 0 0
        f 1/1 2/2 3/3 4/4
        """
      And red ← color(1, 0, 0)
      And yellow ← color(1, 1, 0)
      And green ← color(0, 1, 0)
      And cyan ← color(0, 1, 1)
      And print ← texture_map(uv_align_check(color(1, 1, 1), red, yellow, green, cyan), mesh_map)
      And poster ← mesh(parse_obj_file(file))
      And poster has:
        | material.pattern  | print |
        | material.ambient  | 1     |
        | material.diffuse  | 0     |
        | material.specular | 0     |
      And w ← world()
      And w.light ← point_light(point(0, 0, -10), color(1, 1, 1))
      And poster is added to w
      Then color_at(w, ray(point(<x>, <y>, -5), vector(0, 0, 1))) = <color>

      Examples:
        | corner       | x   | y | color  |
        | bottom right | 0.5 | 1 | cyan   |
        | upper right  | 9.5 | 1 | yellow |
        | upper left   | 9.5 | 9 | red    |
        | bottom left  | 0.5 | 9 | green  |

  Rule: No triangle is too small

    Scenario: A face a millionth of a unit across is hit
      Given file ← a file containing:
        """
        v 0 0 0
        v 0.000001 0 0
        v 0 0.000001 0
        f 1 2 3
        """
      When xs ← intersect(mesh(parse_obj_file(file)), ray(point(0.0000002, 0.0000003, -2), vector(0, 0, 1)))
      Then xs.count = 1
      And xs[0].u = 0.2
      And xs[0].v = 0.3
