# Generated from the records of the built-ins: see docs/development.md.

from typing import Any

from ._arguments import Argument

def bisector(A: Argument, B: Argument, /) -> Any:
    r"""bisector(A, B)
      The algebraic bisector: the centres of the circles or spheres that are tangent to both
      shapes. Fields: branches (closed forms: against a point, line, circle in the plane,
      plane, sphere or circular cylinder, and for two developable surfaces or two space
      curves), params, is_rational, shapes. implicit gives its equation.

      > bisector([0, 1], curve([t, -1], t)).branches
      [[t, t^2/4]]

    bisector(h1, h2)
      The surface that is equally far from two parallel half-lines. Field: pieces, in order
      along the direction, each with range and equation.

      > bisector(halfline([2, 2, 2]), halfline([4, 4, -4])).pieces[2].equation
      -x^2 + 8*x + 4*y - 12*z - 40
    """

def derive(A: Argument, B: Argument, /) -> Any:
    r"""derive(A, B)
      The branches of the bisector as numbered steps: by Cramer's rule in the plane, by the
      Moore-Penrose inverse in space. Fields: branches, params.

      > derive([0, 1], curve([t, -1], t)).branches
      [[t, t^2/4]]
    """

def check(S: Argument, R: Argument | None = None, d: Argument | None = None, /, *, branches: Argument | None = None, equation: Argument | None = None, tolerance: Argument | None = None) -> Any:
    r"""check(b, branches=, equation=)
      Proves that the branches are all the centres of tangent circles or spheres, tests the
      factors of the equation, and compares both with such centres that are solved for
      numerically. The keywords check results of your own instead. A true bisector is
      compared with a scan. For a blend or a cyclide, proves contact and equal normals along
      the circles, and confirms them numerically. The report names each test that it
      skipped. Field: ok.

      > b = bisector([0, 1], curve([t, -1], t)); check(b).ok
      true
      > check(b, equation=x^2 == 5y).ok
      false
      > check(blend(canal([0, 0, t], 1, t), 2, plane(-z == 0))).ok
      true

    check(B, tolerance=)
      For a Bézier patch or its control points, tells which of the conditions PG1 to PG4
      hold, exactly or within a tolerance.

      > check(to_bezier(patch(torus(5, 2), 0..pi/2, pi/2..pi))[1]).ok
      true

    check(V)
      Tests a Voronoi diagram: the volumes add up to the box, each cell's boundary closes,
      and sampled points lie in the cells of their nearest sites.

      > check(voronoi([[0, 0, 0], [1, 1, 2]], box=[0..2, 0..2, 0..2])).ok
      true

    check(S, R, d)
      Tests by distances alone that the region S is the offset by d of a region or of
      curves. With one argument, check tests an offset against what it was made from, and
      likewise a medial axis or a Voronoi diagram in the plane.

      > R = region("M0 0 H4 V2 H0 Z"); check(offset(R, 1)).ok
      true
      > check(region("M-1 -1 H5 V3 H-1 Z"), R, 1).ok
      false
    """

def trim(b: Argument, /, *, tolerance: Argument | None = None, box: Argument | None = None, digits: Argument | None = None) -> Any:
    r"""trim(b, tolerance=, box=, digits=)
      The true bisector: the points whose least distances to the two shapes agree. Fields:
      arcs (each with coords, params, lo and hi), corners, has_area, is_exact, bisector.
      contains tests a point exactly. A pair with no closed form is traced: each arc has
      points, within the tolerance inside the box, and the corners have so many digits (30
      by default). In space the fields are patches (each with coords, params and conditions,
      which must be at least 0) and bisector.

      > g = trim(bisector([1, 2], segment([0, 0], [4, 0]))); len(g.arcs)
      3
      > contains(g, [1, 1])
      true
      > trim(bisector(curve([t, t^2], t), curve([cos(t), 6 + 2*sin(t)], t)), digits=8).corners
      [[0, 2.5000000], [0, 11.328427]]
    """

def special_points(b: Argument, /) -> Any:
    r"""special_points(b)
      The special points of a bisector's branches, exactly. Fields: poles (a list of
      parameters for each branch), cusps and nodes (lists of points), and cusp_params and
      node_params (their parameters, for each branch).

      > special_points(bisector([1, 0], curve([t, t^2], t))).poles
      [[0, 2]]
    """

def distance(P: Argument, S: Argument, /) -> Any:
    r"""distance(P, S)
    distance(A, B)
      The exact least distance from a point to a shape, or between two shapes. Singular
      points and ends count. It may be a limit, as for a hyperbola and its asymptote.

      > distance([0, 1], curve([t, t^2], t))
      sqrt(3)/2
      > distance(curve([t, t^2], t), circle([3, 0], 1))
      sqrt(5) - 1

    distance(P, R)
      The least distance from a point to a region, which is 0 within, or to a list of curves
      such as its boundary.

      > R = region("M0 0 H4 V2 H0 Z"); [distance([1, 1], R), distance([1, 1], R.boundary)]
      [0, 1]
    """

def nearest(P: Argument, S: Argument, /) -> Any:
    r"""nearest(P, S)
    nearest(A, B)
      The list of the points of a shape that are nearest to a point. For two other shapes,
      the list of the nearest pairs, each of a point of A and a point of B.

      > nearest([0, 3/2], curve([t, t^2], t))
      [[-1, 1], [1, 1]]
      > nearest(circle([0, 0], 5), segment([6, 8], [9, 8]))
      [[[3, 4], [6, 8]]]
    """

def contains(S: Argument, P: Argument, /) -> Any:
    r"""contains(S, P)
      Whether a shape, a region, a bisector, a true bisector, a cyclide, a blend, a patch or
      a triangle holds a point, exactly.

      > contains(segment([0, 0], [2, 2]), [3, 3])
      false
      > contains(cyclide(5, 3, 4), [6, 0, 0])
      true

    contains(curves, P)
      Whether a point lies on one of a list of curves, such as the boundary of a region.

      > contains(region("M0 0 H4 V2 H0 Z").boundary, [1, 1])
      false
    """

def tangent_circles(A: Argument, B: Argument, C: Argument, /) -> Any:
    r"""tangent_circles(A, B, C)
      All circles that touch three points or curves of the plane, by ascending radius.
      Infinitely many are an error. Points, whole lines and circles may have symbols.

      > tangent_circles([0, 0], [8, 0], [0, 6])
      [circle([4, 3], 5)]
      > [C.radius for C in tangent_circles([1, 2], line([0, 0], [1, 0]), line([0, 0], [0, 1]))]
      [1, 5]
    """

def tangent_spheres(A: Argument, B: Argument, C: Argument, D: Argument, /) -> Any:
    r"""tangent_spheres(A, B, C, D)
      All spheres that touch four points, curves or surfaces in space, by ascending radius.
      Infinitely many are an error. Points, planes and spheres may have symbols.

      > tangent_spheres(plane(x == 0), plane(y == 0), plane(z == 0), [1, 1, 2])
      [sphere([1, 1, 1], 1), sphere([3, 3, 3], 3)]
    """

def scan(A: Argument, B: Argument, /, *, box: Argument | None = None, eps: Argument | None = None, spacing: Argument | None = None) -> Any:
    r"""scan(A, B, box=, eps=, spacing=)
      Points of the box where the least distances to A and B differ by at most eps (0.001 by
      default), found in floating point. In the plane they leave no gaps. In space, where
      the box has three ranges, they are about spacing apart (a 48th of the box by default).
      Field: points. export writes them as .csv, or draws them.

      > scan([0, 0], [2, 0], box=[0..2, 0..1], eps=2).points
      [[0.5, 0.5], [1.5, 0.5]]
    """

def line(P: Argument, Q: Argument, /) -> Any:
    r"""line(P, Q)
      The line through two points, with the parametrisation P + t*(Q - P).

      > implicit(line([0, 1], [2, 2]))
      x - 2*y + 2
    """

def circle(C: Argument, r: Argument, normal: Argument | None = None, /) -> Any:
    r"""circle(C, r)
    circle(C, r, normal)
      The circle about C, with the parametrisation C + r*[1 - t^2, 2t]/(1 + t^2). In space
      it lies across the normal. Fields: center, radius, normal.

      > implicit(circle([1, 0], 2))
      x^2 + y^2 - 2*x - 3
    """

def ellipse(C: Argument, semi_axes: Argument, /) -> Any:
    r"""ellipse(C, semi_axes)
      The ellipse about C with the semi-axes [a, b] along x and y, with the parametrisation
      C + [a*(1 - t^2), 2b*t]/(1 + t^2). Fields: center, coords, params.

      > implicit(ellipse([0, 0], [2, 1]))
      x^2 + 4*y^2 - 4
    """

def curve(coords: Argument, t: Argument | None = None, range: Argument | None = None, /) -> Any:
    r"""curve(coords, t)
    curve(coords, t, range)
    curve(equation)
      A curve whose coordinates are rational in t, or in cos and sin of multiples of t; or
      the plane curve of a polynomial equation in x and y. Lines, circles and conics are
      recognised in any form. Fields: kind, coords, params.

      > curve([1 + 2cos(t), 2sin(t)], t).center
      [1, 0]
      > curve(x*y == 1).kind
      "hyperbola"
    """

def at(S: Argument, u: Argument, v: Argument | None = None, /) -> Any:
    r"""at(S, t)
    at(S, u, v)
      The point of a curve or a surface at values of its parameters; of a cyclide or a patch
      at two angles; of a Bézier patch at two parameters from 0 to 1; of a triangle at two
      that add up to at most 1. For a canal or a family, the sphere at t. A torus takes
      rational parameters and no angles: u and v are the tangents of half the angles around
      the tube and around the axis. at(cyclide(T), theta, psi) takes angles.

      > at(curve([2cos(t), sin(t)], t), pi/3)
      [1, sqrt(3)/2]
      > at(cyclide(5, 3, 4), pi/2, pi/2)
      [12/5, 4, -16/5]

    at(L, t)
    at(L, u, v)
      A point of the curve or the surface that shape gave.

      > at(shape(embed(cga, circle([0, 0], 2))), 1)
      [0, 2, 0]
    """

def implicit(S: Argument, /) -> Any:
    r"""implicit(S)
      The equation of a plane curve, a bisector or a surface, as a polynomial in x, y and z
      with coprime integer coefficients and no repeated or extraneous factor; a list of them
      for a space curve. It has square roots only if the equations of the shapes do. For a
      blend, a patch or a triangle it is that of the whole surface. For what shape gave,
      even if that is imaginary, it may be a list with the linear equations first.

      > implicit(curve([t^2, t^3], t))
      x^3 - y^2
      > implicit(bisector([0, 1], curve(y == -1)))
      x^2 - 4*y
      > degree(implicit(cyclide(a, c, mu)), [x, y, z])
      4
      > implicit(shape(meet(embed(qcga, surface(x*y == z)), embed(qcga, plane(z == 1)))))
      [z - 1, x*y - 1]
    """

def segment(P: Argument, Q: Argument, /) -> Any:
    r"""segment(P, Q)
      The part of line(P, Q) for t from 0 to 1.

      > at(segment([0, 0], [4, 2]), 1/2)
      [2, 1]
    """

def ray(P: Argument, direction: Argument, /) -> Any:
    r"""ray(P, direction)
      The points P + t*direction for t from 0 on.

      > ray([0, 1], [2, 0]).coords
      [2*t, 1]
    """

def bezier(points: Argument, /, *, weights: Argument | None = None) -> Any:
    r"""bezier(points, weights=)
      The Bézier curve of the control points, for t from 0 to 1. With weights it is
      rational.

      > bezier([[1, 0], [1, 1], [0, 1]], weights=[1, 1, 2]).kind
      "circle"
    """

def spline(points: Argument, /, *, degree: Argument | None = None, knots: Argument | None = None, weights: Argument | None = None) -> Any:
    r"""spline(points, degree=, knots=, weights=)
      The NURBS curve of the control points, as a list of Bézier pieces, each for t from 0
      to 1. By default it is cubic, has even knots, and runs from the first point to the
      last. n points need n + degree + 1 knots.

      > [at(piece, 1) for piece in spline([[0, 0], [2, 2], [4, 2], [6, 0]], degree=2)]
      [[3, 2], [6, 0]]
    """

def intersect(A: Argument, B: Argument, /) -> Any:
    r"""intersect(A, B)
      The real points where a curve meets a curve, a surface, a patch, a blend or a
      triangle: exact, each once, in the order of the curve's parameter. Two surfaces, and
      curves that overlap, give their common curves and then any further points. Where the
      curve of two surfaces has no rational parametrisation, the list holds one common
      curve, which has equations and can be drawn.

      > intersect(circle([0, 0], 2), ray([1, 0], [0, 1]))
      [[1, sqrt(3)]]
      > intersect(ray([9, 0, 0], [-1, 0, 0]), patch(torus(5, 3), -1..1, 0..2pi))
      [[8, 0, 0], [2, 0, 0]]
      > intersect(sphere([0, 0, 0], 5), plane(z == 3))
      [circle([0, 0, 3], 4, [0, 0, 1])]
    """

def plane(equation: Argument, /) -> Any:
    r"""plane(equation)
      The plane of a linear equation in x, y and z, oriented by the gradient of the left
      side minus the right. Fields: normal, point, coords, params.

      > plane(x + 2y == 3z).normal
      [1, 2, -3]
    """

def sphere(C: Argument, r: Argument, /) -> Any:
    r"""sphere(C, r)
      The sphere about C. The sign of r orients it: with a positive one the normals point to
      the centre. Fields: center, radius, coords, params.

      > implicit(sphere([0, 0, 1], 2))
      x^2 + y^2 + z^2 - 2*z - 3
    """

def cylinder(P: Argument, direction: Argument, r: Argument, /) -> Any:
    r"""cylinder(P, direction, r)
      The circular cylinder about the line through P. Fields: point, direction, radius,
      coords, params.

      > implicit(cylinder([0, 0, 0], [0, 0, 1], r))
      x^2 + y^2 - r^2
    """

def cone(apex: Argument, direction: Argument, slope: Argument, /) -> Any:
    r"""cone(apex, direction, slope)
      Both nappes of the circular cone whose radius is slope times the height. Fields: apex,
      direction, slope, coords, params.

      > implicit(cone([0, 0, 0], [0, 0, 1], 2))
      x^2 + y^2 - 4*z^2
    """

def ellipsoid(C: Argument, semi_axes: Argument, /) -> Any:
    r"""ellipsoid(C, semi_axes)
      The ellipsoid about C with three semi-axes along x, y and z. Fields: center, coords,
      params.

      > implicit(ellipsoid([0, 0, 0], [1, 2, 2]))
      4*x^2 + y^2 + z^2 - 4
    """

def torus(R: Argument, r: Argument, /, *, center: Argument | None = None, axis: Argument | None = None) -> Any:
    r"""torus(R, r, center=, axis=)
      The tube of radius r around a circle of radius R, by default about the z axis at the
      origin. Its parameters are rational, not angles: see at. Fields: center, axis,
      major_radius, minor_radius, coords, params.

      > at(torus(3, 1), 0, 1)
      [0, 4, 0]
    """

def surface(coords: Argument, u: Argument | None = None, v: Argument | None = None, /) -> Any:
    r"""surface(coords, u, v)
    surface(equation)
      A surface whose coordinates are rational in u and v, in square roots of them, or in
      their cos and sin; or that of a polynomial equation in x, y and z. Planes, quadrics
      and tori are recognised in any form. Fields: kind, coords, params, and those of the
      kind.

      > implicit(surface([u*v, u, v^2], u, v))
      y^2*z - x^2
      > surface(x*y + y*z + z*x == 0).direction
      [1, 1, 1]
    """

def is_pn(S: Argument, /) -> Any:
    r"""is_pn(S)
      Whether the parametrisation of a surface has a Pythagorean normal: one whose length is
      rational in the parameters, up to sign.

      > is_pn(torus(3, 1))
      true
      > is_pn(surface([u, v, u*v], u, v))
      false
    """

def pn_parametrize(S: Argument, /) -> Any:
    r"""pn_parametrize(S)
      A quadric or a torus with rational coords and a rational unit normal, which make its
      offsets and many bisectors rational. Elliptic and hyperbolic cylinders and cones that
      are not circular have none.

      > is_pn(pn_parametrize(surface(z == x*y)))
      true
    """

def classify(f: Argument, /) -> Any:
    r"""classify(f)
      The kind of a quadric, or of an equation of degree 2 in x, y and z: one of fifteen
      names, from "ellipsoid" to "empty". Signs of symbols come from assume.

      > classify(x*y == z^2 + 1)
      "hyperboloid of two sheets"

    classify(Q)
      The kind of the quadric that a blade stands for.

      > classify(embed(qcga, surface(x*y == z)))
      "hyperbolic paraboloid"
    """

def translate(S: Argument, v: Argument, /) -> Any:
    r"""translate(S, v)
      A point, a curve, a surface, a region, a cyclide or a list of such, moved by the
      vector v. Like rotate, scale and reflect, it keeps kinds, parameters and ends.

      > translate(circle([0, 0], r), [a, 1])
      circle([a, 1], r)
    """

def rotate(S: Argument, angle: Argument, /, *, center: Argument | None = None, axis: Argument | None = None) -> Any:
    r"""rotate(S, angle, center=, axis=)
      A shape turned counterclockwise by an angle in radians, by default about the origin.
      In space the turn is right-handed about the axis, by default [0, 0, 1].

      > rotate([1, 0], a)
      [cos(a), sin(a)]
      > rotate(torus(3, 1), pi/2, axis=[0, 1, 0])
      torus(3, 1, axis=[1, 0, 0])
    """

def scale(S: Argument, k: Argument, /, *, center: Argument | None = None) -> Any:
    r"""scale(S, k, center=)
      A shape scaled by the factor k, by default from the origin. A negative factor also
      reflects in the centre.

      > scale(sphere([1, 0, 0], 1), 2)
      sphere([2, 0, 0], 2)
    """

def reflect(S: Argument, mirror: Argument, /) -> Any:
    r"""reflect(S, mirror)
      The image of a shape in a point, a line or a plane. For a circle or a sphere as the
      mirror there is invert.

      > reflect(segment([3, 1], [4, 0]), y == x)
      segment([1, 3], [0, 4])
    """

def offset(S: Argument, d: Argument, /) -> Any:
    r"""offset(S, d)
      The curve or surface at distance d along the normals of a point, a whole curve or a
      surface, on both sides. The distance may be a symbol.

      > implicit(offset(line([0, 0], [1, 0]), 2))
      y^2 - 4

    offset(R, d)
      A region grown by d, or shrunk if d is negative. Its parts and holes are right also at
      exactly the distances at which they change. Lines and arcs give lines and arcs.

      > offset(region("M0 0 H4 V2 H0 Z"), 1).area
      20 + pi

    offset(curves, d)
      The region of all that is within d of a plane curve with ends, or of a list of curves:
      what a round pen or cutter covers along them.

      > offset(segment([0, 0], [4, 0]), 1).area
      8 + pi
    """

def tangent(C: Argument, t: Argument, /) -> Any:
    r"""tangent(C, t)
      The tangent line of a curve at a value of its parameter. At a cusp it is the limit of
      the tangents nearby.

      > implicit(tangent(curve([t, t^2], t), 1))
      2*x - y - 1
    """

def normal(C: Argument, t: Argument, /) -> Any:
    r"""normal(C, t)
      The normal line of a curve at a value of its parameter; in space, the principal
      normal.

      > implicit(normal(curve([t, t^2], t), 1))
      x + 2*y - 3
    """

def curvature(C: Argument, t: Argument | None = None, /) -> Any:
    r"""curvature(C)
    curvature(C, t)
      The curvature as a formula in the parameter, or at one value of it. In the plane it is
      positive where the curve turns left.

      > curvature(ellipse([0, 0], [3, 2]), 0)
      3/4
    """

def evolute(C: Argument, /) -> Any:
    r"""evolute(C)
      The curve of the centres of curvature, with the same parameter and range; for a
      circle, its centre.

      > evolute(curve([t, t^2], t)).coords
      [-4*t^3, 3*t^2 + 1/2]
    """

def is_ph(C: Argument, /) -> Any:
    r"""is_ph(C)
      Whether the parametrisation of a curve has a Pythagorean hodograph: a speed that is
      rational in the parameter, up to sign.

      > is_ph(curve([t^3 - 3t, 3t^2], t))
      true
      > is_ph(curve([t, t^2], t))
      false
    """

def envelope(f: Argument, t: Argument, /) -> Any:
    r"""envelope(f, t)
      The normalised equation of the envelope of the curves f == 0 as t varies. Paths of
      nodes and cusps, and members at which the family stands still, are left out.

      > envelope(x*cos(t) + y*sin(t) == 1, t)
      x^2 + y^2 - 1
    """

def genus(f: Argument, /) -> Any:
    r"""genus(f)
      The geometric genus of a curve, or of an equation in x and y, which must be
      irreducible over the complex numbers. Other symbols stand for general values.

      > genus(y^2 == x^3 - x)
      1
      > genus(y^2 - x^5)
      0
    """

def parametrize(S: Argument, /) -> Any:
    r"""parametrize(S)
      A curve, bisector or equation of genus 0 as a curve with rational coords: over the
      rationals if it has a smooth rational point, else with one square root. Also a plane,
      a quadric, a torus, or a surface whose equation is linear in a coordinate.

      > implicit(parametrize(curve(y^2 == x^3 + x^2)))
      x^3 + x^2 - y^2
    """

def read_outline(file: Argument, /, *, snap: Argument | None = None, layer: Argument | None = None) -> Any:
    r"""read_outline(file, snap=, layer=)
      The region of an SVG or DXF file, in the file's own units and with SVG's y negated. It
      is the union of the filled shapes, or else what the strokes enclose by the even-odd
      rule. Gaps up to snap, by default a millionth of the size, are closed. layer is a name
      or a list of names. One warning counts all that was skipped or mended.

      > export("washer.dxf", circle([0, 0], 5), circle([0, 0], 3))
      > read_outline("washer.dxf").area
      16*pi
    """

def text_outline(text: Argument, /, *, font: Argument | None = None, size: Argument | None = None) -> Any:
    r"""text_outline(text, font=, size=)
      The region of a text in a TrueType or OpenType font, whose file font names. It runs
      from the origin along the baseline, in font units unless size gives the em.

      > sign(font) = text_outline("Open", font=font, size=40)
    """

def region(curves: Argument, /, *, snap: Argument | None = None, fill: Argument | None = None) -> Any:
    r"""region(curves, snap=)
    region(path_data, fill=)
      The region of SVG path data, with y as written, by the fill rule "nonzero" or
      "evenodd". Or what a closed curve encloses, or curves with ends in any order and
      direction, by the even-odd rule; gaps up to snap are closed. Fields: area, parts,
      holes, boundary (a list of pieces, which serve as curves), contours (the same by
      loops), units.

      > region("M-2 4 Q0 -4 2 4 Z").area
      32/3
      > region(ellipse([0, 0], [5, 3])).area
      15*pi
    """

def polygon(points: Argument, /) -> Any:
    r"""polygon(points)
      The region with these corners, in either direction. Where its sides cross, all about
      which they wind is inside.

      > polygon([[0, 0], [2, 2], [2, 0], [0, 2]])
      region of 2 parts, 0 holes and 6 pieces
    """

def union(R: Argument, /, *more: Argument) -> Any:
    r"""union(R, ...)
      All that is in any of the regions, or of lists of them.

      > union(region("M0 0 H2 V2 H0 Z"), region("M1 1 H3 V3 H1 Z")).area
      7
    """

def intersection(R: Argument, S: Argument, /, *more: Argument) -> Any:
    r"""intersection(R, S, ...)
      What regions have in common, without lone lines and points. For the common points of
      curves and surfaces there is intersect.

      > intersection(region(circle([0, 0], 2)), region("M0 0 H3 V3 H0 Z")).area
      pi
    """

def difference(R: Argument, S: Argument, /, *more: Argument) -> Any:
    r"""difference(R, S, ...)
      The region R without the interior of the others, or of lists of them.

      > difference(region(circle([0, 0], 5)), region(circle([0, 0], 3))).area
      16*pi
    """

def medial_axis(R: Argument, /, *, prune: Argument | None = None, tolerance: Argument | None = None) -> Any:
    r"""medial_axis(R, prune=, tolerance=)
      The centres of the maximal discs of a region, with certain topology. prune=d drops the
      branches without which the discs still come within d of all the outline. Fields:
      branch_points, leaves and vertices (lists of [x, y, r], to any precision under
      approx), largest_disc, region, edges. An edge has points (rows [x, y, r] within the
      tolerance, by default a ten-thousandth of the size), vertices (the numbers of its
      ends), sites (what its discs touch) and bisector.

      > M = medial_axis(polygon([[0, 0], [4, 0], [0, 3]])); M.branch_points
      [[1, 1, 1]]
      > M.largest_disc
      circle([1, 1], 1)
    """

def cyclide(a: Argument, c: Argument | None = None, mu: Argument | None = None, /, *, center: Argument | None = None, frame: Argument | None = None, kind: Argument | None = None) -> Any:
    r"""cyclide(a, c, mu, center=, frame=)
    cyclide(S1, S2, S3)
    cyclide(equation)
    cyclide(C1, C2, kind=)
      A Dupin cyclide: from its parameters, with the rows of frame as its axes; from three
      oriented spheres or planes of one family; recognised from an equation, a surface or a
      family; or from two principal circles in one plane. Fields: kind, a, b, c, mu, center,
      frame, forms, singular_points, principal_circles, focal_conics, families, conics.

      > cyclide(5, 3, 4).kind
      "ring"
      > cyclide(sphere([5, 0, 0], 1), sphere([0, 4, 0], 4), sphere([-5, 0, 0], 7))
      cyclide(5, 3, 4)
      > cyclide((x^2 + y^2 + z^2 + 12)^2 == 4*(5x - 6)^2 + 64y^2)
      cyclide(5, 3, 2)
    """

def meridian(D: Argument, theta: Argument, /) -> Any:
    r"""meridian(D, theta)
      The circle of a torus or a cyclide on which theta is constant.

      > meridian(torus(5, 3), pi/2)
      circle([0, 5, 0], 3, [1, 0, 0])
    """

def parallel(D: Argument, psi: Argument, /) -> Any:
    r"""parallel(D, psi)
      The circle of a torus or a cyclide on which psi is constant. The inner equator is at
      0.

      > parallel(torus(5, 3), 0)
      circle([0, 0, 0], 2, [0, 0, 1])
    """

def villarceau(D: Argument, angle: Argument, side: Argument, /) -> Any:
    r"""villarceau(D, angle, side)
      A Villarceau circle of a ring torus or a ring cyclide. The side is 1 or -1.

      > villarceau(torus(5, 3), 0, 1)
      circle([0, 3, 0], 5, [3, 0, -4])
    """

def invert(S: Argument, pole: Argument | None = None, k: Argument | None = None, /, *, height: Argument | None = None, distance: Argument | None = None) -> Any:
    r"""invert(S, pole, k)
    invert(T, height=, distance=)
      The image of a point, a curve, a surface, a patch or a triangle under the inversion of
      power k about the pole. Tori, cones and cylinders become cyclides. A triangle alone
      keeps its vertices: the pole is then at a height above the centre of its torus, or at
      a distance from the plane of the vertices.

      > invert([3, 1, 4], [1, 0, 2], 18)
      [5, 2, 6]
      > invert(cylinder([0, 0, 0], [0, 0, 1], 2), [1, 0, 0], 6).kind
      "singly spindle"
    """

def to_lorentz(S: Argument, /) -> Any:
    r"""to_lorentz(S)
      The five Lorentz coordinates of an oriented sphere, a plane or a point; for a canal or
      a family, their curve.

      > to_lorentz(sphere([0, 0, 5], 3))
      [17/6, 0, 0, 5/3, 5/2]
    """

def from_lorentz(v: Argument, /) -> Any:
    r"""from_lorentz(v)
      The oriented sphere or plane of a spacelike vector, or the point of a lightlike one.

      > from_lorentz([17/6, 0, 0, 5/3, 5/2])
      sphere([0, 0, 5], 3)
    """

def lorentz(u: Argument, v: Argument, /) -> Any:
    r"""lorentz(u, v)
      The Lorentz form of two vectors, or of the spheres, planes or points that they stand
      for. For spheres it is the cosine of their angle.

      > lorentz(sphere([0, 0, 5], 3), plane(z == 2))
      1
    """

def lorentz_type(u: Argument, v: Argument | None = None, /) -> Any:
    r"""lorentz_type(u)
    lorentz_type(u, v)
      Whether a vector, or the 2-plane that two span, is spacelike, timelike or lightlike.

      > lorentz_type([1, 0, 0, 0, 1], [0, 1, 0, 0, 0])
      "lightlike"
    """

def family(S1: Argument, S2: Argument, S3: Argument, /) -> Any:
    r"""family(S1, S2, S3)
      The spheres on the conic through three oriented spheres or planes, or in the 2-plane
      through any three points of Lorentz space. at gives one of them. Fields: conic,
      plane_type, partner, cyclide, center, radius, params.

      > family(sphere([5, 0, 0], 1), sphere([0, 4, 0], 4), sphere([-5, 0, 0], 7)).radius
      4 - 3*cos(theta)
    """

def canal(center: Argument, radius: Argument, t: Argument, range: Argument | None = None, /) -> Any:
    r"""canal(center, radius, t)
    canal(center, radius, t, range)
      The envelope of sphere(center, radius) as t varies. at gives one of the spheres.
      Fields: center, radius, params.

      > implicit(canal([0, 0, 5t], 3t, t))
      16*x^2 + 16*y^2 - 9*z^2
    """

def characteristic_circle(K: Argument, t: Argument, /) -> Any:
    r"""characteristic_circle(K, t)
      The circle along which the sphere at t touches a canal surface.

      > characteristic_circle(canal([0, 0, 5t], 3t, t), 5)
      circle([0, 0, 16], 12, [0, 0, 1])
    """

def blend(K1: Argument, t1: Argument, K2: Argument | None = None, t2: Argument | None = None, /, *, via: Argument | None = None, direction: Argument | None = None, parameter: Argument | None = None) -> Any:
    r"""blend(S0, S1, via=)
    blend(K, t0, S, direction=)
    blend(K1, t1, K2, t2, parameter=, direction=)
      A cyclide patch that joins two spheres or planes by way of a third, or a canal,
      cylinder, cone, torus or cyclide K at t0 to a sphere or plane S. direction is 1 to
      leave K towards greater t, or -1. Fields: cyclide, range, circles, patch, direction,
      warning. Two canals are joined by two patches, with one free parameter and a list of
      two directions. Fields: patches, parameter, middle, circles, direction, warning.

      > B = blend(canal([0, 0, t], 1, t), 2, plane(-z == 0)); B.cyclide.kind
      "ring"
      > B.circles[2]
      circle([0, 0, 0], 3, [0, 0, 1])
    """

def triangle(P200: Argument, P020: Argument, P002: Argument, /, *, axis: Argument | None = None) -> Any:
    r"""triangle(P200, P020, P002, axis=)
      The right triangle with circular edges on the larger of two ring tori. The right angle
      is at P002, with a parallel to P200 and a meridian to P020; the third edge is on a
      Villarceau circle. The axis is perpendicular to P200 - P002, by default as near to z
      as it can be. Fields: surface, vertices, edges, planes, poles.

      > triangle([0, -4, 0], [10, 0, 3], [4, 0, 0]).surface.a
      1025/116
    """

def triangles(P200: Argument, P020: Argument, P002: Argument, /, *, axis: Argument | None = None) -> Any:
    r"""triangles(P200, P020, P002, axis=)
      Both solutions of triangle, that on the larger torus first.

      > triangles([0, -4, 0], [10, 0, 3], [4, 0, 0])[2].surface.center
      [0, 0, 3]
    """

def circular_arc(P: Argument, Q: Argument, R: Argument, /) -> Any:
    r"""circular_arc(P, Q, R)
      The arc of any angle from P through Q to R: a curve with ends, for t from 0 to 1. It
      is a rational quadratic Bézier curve, whose middle weight is not positive from a half
      circle on; to_bezier then splits it. Fields: points, weights, center, radius, normal,
      kind, coords, params.

      > circular_arc([5, 0], [4, 3], [0, 5]).points
      [[5, 0], [5, 5], [0, 5]]
    """

def patch(D: Argument, theta: Argument, psi: Argument, /) -> Any:
    r"""patch(D, theta, psi)
      The part of a torus or a cyclide within two ranges of angles. Fields: cyclide, range,
      ends (the exact cosine and sine of each end), deviation.

      > contains(patch(torus(5, 3), 0..pi/2, 0..pi), [0, 8, 0])
      true
    """

def bezier_patch(points: Argument, /, *, weights: Argument | None = None, tolerance: Argument | None = None) -> Any:
    r"""bezier_patch(points, weights=, tolerance=)
      The rational Bézier patch of 3 by 3 control points. Without weights it takes those
      that make it a cyclide patch. A measured net needs a tolerance. check tells which
      conditions fail. Fields: points, weights, edges, middle_curves.

      > N = [[[5, 0, -2], [7, 0, -2], [7, 0, 0]], [[5, 5, -2], [7, 7, -2], [7, 7, 0]], [[0, 5, -2], [0, 7, -2], [0, 7, 0]]]
      > bezier_patch(N).weights[2]
      [sqrt(2)/2, 1/2, sqrt(2)/2]
    """

def to_bezier(p: Argument, /) -> Any:
    r"""to_bezier(p)
      A list of Bézier patches with positive weights that make up a patch, a blend, a torus
      or a cyclide exactly; of Bézier arcs for an arc or a circle.

      > to_bezier(patch(torus(5, 2), 0..pi/2, pi/2..pi))[1].weights
      [[1, 1, 2], [1, 1, 2], [2, 2, 4]]
    """

def to_cyclide(B: Argument, /, *, tolerance: Argument | None = None) -> Any:
    r"""to_cyclide(B, tolerance=)
      The patch of a torus, a double sphere or another cyclide that a Bézier patch is. With
      a tolerance, an exact patch is fitted to a measured one, and its deviation is
      reported.

      > to_cyclide(to_bezier(patch(cyclide(5, 3, 4), 0..pi/3, pi/2..pi))[1])
      patch(cyclide(5, 3, 4), 0..pi/3, pi/2..pi)
    """

def algebra(metric: Argument, names: Argument, /) -> Any:
    r"""algebra(metric, names)
      The geometric algebra of a symmetric matrix of inner products. Its fields are the
      basis vectors, by their names, and I (the pseudoscalar), basis, names and metric. cga
      and qcga are two such algebras. A multivector has the fields grades and terms.

      > G = algebra([[2, 1], [1, 3]], ["p", "q"]); G.p*G.q
      1 + p∧q
    """

def wedge(a: Argument, /, *more: Argument) -> Any:
    r"""wedge(a, ...)
      The outer product of multivectors, or of a list of them. It is also written a ∧ b,
      which binds more loosely than * and more tightly than +.

      > cga.e2 ∧ (cga.e1 + 3*cga.e2)
      -cga.e1∧cga.e2
    """

def inner(a: Argument, b: Argument, /) -> Any:
    r"""inner(a, b)
      The inner product of multivectors: the left contraction of a into b.

      > inner(cga.einf, cga.eo ∧ cga.e1)
      -cga.e1
    """

def meet(a: Argument, b: Argument, /, *more: Argument) -> Any:
    r"""meet(a, b, ...)
      The blade of what two or more blades have in common, also where they lie in one plane
      or on one sphere. shape tells what it is.

      > shape(meet(embed(cga, sphere([0, 0, 0], 5)), embed(cga, plane(z == 3))))
      circle([0, 0, 3], 4, [0, 0, 1])
    """

def dual(a: Argument, G: Argument | None = None, /) -> Any:
    r"""dual(a)
    dual(a, G)
      The contraction of a into the inverse of the pseudoscalar. A scalar belongs to every
      algebra, so its dual needs G.

      > dual(embed(cga, plane(z == 2)))
      cga.e3 + 2*cga.einf
    """

def reverse(a: Argument, /) -> Any:
    r"""reverse(a)
      The multivector with the vectors of each product in the opposite order; or a list from
      its last item to its first.

      > reverse(1 + cga.e1*cga.e2)
      1 - cga.e1∧cga.e2
    """

def involute(a: Argument, /) -> Any:
    r"""involute(a)
      The grade involution: the multivector with its parts of odd grade negated.

      > involute(1 + cga.e1)
      1 - cga.e1
    """

def grade(a: Argument, k: Argument, /) -> Any:
    r"""grade(a, k)
      The part of a multivector that has the grade k.

      > grade(cga.eo*cga.einf, 0)
      -1
    """

def embed(G: Argument, S: Argument, /) -> Any:
    r"""embed(G, S)
      The blade of a shape in cga or qcga: a point lies on the shape when their wedge is 0.
      cga takes points, lines, circles, planes and spheres, and qcga also conics and
      quadrics. A shape in the plane is put in z = 0.

      > embed(cga, [1, 0, 2])
      cga.eo + cga.e1 + 2*cga.e3 + 5/2*cga.einf
    """

def shape(a: Argument, /) -> Any:
    r"""shape(a)
      The points that lie on a blade of cga or qcga, for use wherever a shape is expected.
      Fields: kind; center, radius_squared (negative if imaginary, 0 for a tangent meet),
      radius, normal, direction, points and lines where they apply.

      > shape(embed(cga, [1, 2, 3]) ∧ embed(cga, [5, -2, 1])).radius_squared
      9
    """

def translator(G: Argument, v: Argument, /) -> Any:
    r"""translator(G, v)
      The versor of cga or qcga that moves by the vector v.

      > translator(cga, [2, 0, 0])
      1 - cga.e1∧cga.einf
    """

def rotor(G: Argument, axis: Argument, angle: Argument, /) -> Any:
    r"""rotor(G, axis, angle)
      The versor of cga or qcga that turns right-handedly about an axis through the origin.

      > shape(apply(rotor(cga, [0, 0, 1], t), embed(cga, [1, 0, 0])))
      [cos(t), sin(t), 0]
    """

def dilator(G: Argument, k: Argument, /) -> Any:
    r"""dilator(G, k)
      The versor of cga or qcga that scales from the origin by k.

      > dilator(cga, 3)
      4 + 2*cga.eo∧cga.einf
    """

def reflector(G: Argument, S: Argument, /) -> Any:
    r"""reflector(G, S)
      The versor that reflects in a plane, or in cga inverts in a sphere. In cga it is the
      dual of the mirror's blade; in qcga a vector alone is no mirror.

      > shape(apply(reflector(cga, sphere([0, 0, 0], 2)), embed(cga, plane(x == 1))))
      sphere([2, 0, 0], 2)
    """

def apply(V: Argument, a: Argument, /) -> Any:
    r"""apply(V, a)
      Transforms a by the versor V: V*a/V, with a involuted if V is odd. apply(V*W, a)
      applies W first. Maps over lists.

      > apply(cga.e1, cga.e1 + cga.e2)
      -cga.e1 + cga.e2
    """

def quadric(coefficients: Argument, /) -> Any:
    r"""quadric(coefficients)
      The blade in qcga of the quadric with these ten coefficients of x^2, y^2, z^2, x*y,
      y*z, z*x, x, y, z and 1.

      > implicit(shape(quadric([0, 0, 0, 1, 0, 0, 0, 0, -1, 0])))
      x*y - z
    """

def quadric_through(points: Argument, /, *, family: Argument | None = None, axis: Argument | None = None, center: Argument | None = None) -> Any:
    r"""quadric_through(points, family=, axis=, center=)
      The blade in qcga of the quadric through nine points. A family aligned with the axes
      needs fewer: "aligned" 6; "paraboloid", "revolution" and "spheroid" 5; "cylinder" and
      "parabolic cylinder" 4; "circular cylinder" 3; "plane pair" 2. axis is "x", "y" or, by
      default, "z". A given center saves up to three more.

      > implicit(shape(quadric_through([[2, 0, 0], [0, 0, 1]], family="spheroid", center=[0, 0, 0])))
      x^2 + y^2 + 4*z^2 - 4
    """

def quadric_coefficients(Q: Argument, /) -> Any:
    r"""quadric_coefficients(Q)
      The ten coefficients of a quadric's blade in qcga, or of its dual, in the order of
      quadric.

      > quadric_coefficients(embed(qcga, surface(x*y == z)))
      [0, 0, 0, 1, 0, 0, 0, 0, -1, 0]
    """

def voronoi(points: Argument, /, *, box: Argument | None = None, direction: Argument | None = None, names: Argument | None = None, columns: Argument | None = None, encoding: Argument | None = None, tolerance: Argument | None = None) -> Any:
    r"""voronoi(points, box=, direction=, names=, columns=, encoding=)
      The exact Voronoi diagram of the half-lines that run from the points in one direction
      (+x by default), within box=[x0..x1, y0..y1, z0..z1]. The name of a file stands for
      its points and their names, which columns= and encoding= help to read as in
      read_names. Fields: neighbors, volumes, vertices, edges, faces, cells, sites, names,
      box, direction. export writes its cells as meshes.

      > V = voronoi([[0, -2, 0], [4, 0, 0], [1, 2, 0]], box=[-6..6, -6..6, -6..6])
      > V.volumes
      [1775/2, 80, 1521/2]

    voronoi(shapes, box=, tolerance=)
      The Voronoi diagram in the plane of points, curves with ends and closed curves, within
      box=[x0..x1, y0..y1]. A list of curves is one site, and so is the boundary of a
      region. Fields: neighbors, vertices, radii (their distances from the sites), edges
      (each with sites, bisector and points, rows [x, y, r] within the tolerance), cells
      (each with site, neighbors and edges), sites, box.

      > voronoi([[0, 0], [2, 0], segment([-9, 2], [9, 2])], box=[-4..4, -4..4]).vertices
      [[1, 3/4]]
    """

def locate(V: Argument, P: Argument, /) -> Any:
    r"""locate(V, P)
      The numbers of all sites of a diagram that are nearest to a point, exactly.

      > locate(voronoi([[2, 2, 2], [4, 4, -4]], box=[0..9, 0..9, -9..9]), [7, 6, 0])
      [1, 2]

    locate(V, P)
      The same for a Voronoi diagram in the plane.

      > locate(voronoi([[0, 0], circle([3, 0], 1)], box=[-5..5, -5..5]), [1, 0])
      [1, 2]
    """

def halfline(P: Argument, direction: Argument | None = None, /) -> Any:
    r"""halfline(P)
    halfline(P, direction)
      The half-line from a point of space, along +x by default. Fields: tip, direction.
      Elsewhere it serves as a ray.

      > halfline([1, 2, 3]).direction
      [1, 0, 0]
    """

def trisector(h1: Argument, h2: Argument, h3: Argument, /) -> Any:
    r"""trisector(h1, h2, h3)
      The curve that is equally far from three parallel half-lines. Field: pieces, in order
      along the direction, each with range, coords and params.

      > trisector(halfline([0, 0, 0]), halfline([0, 2, 0]), halfline([1, 0, 2])).pieces[2].coords
      [x, 1, x^2/4 - x/2 + 5/4]
    """

def quadrisector(h1: Argument, h2: Argument, h3: Argument, h4: Argument, /) -> Any:
    r"""quadrisector(h1, h2, h3, h4)
      The points that are equally far from four parallel half-lines: none to three.

      > quadrisector(halfline([0, -2, 0]), halfline([4, 0, 0]), halfline([1, 2, 0]), halfline([2, 1, 3]))
      [[2, 0, 1]]
    """

def read_points(file: Argument, /, *, columns: Argument | None = None, decimal: Argument | None = None, encoding: Argument | None = None) -> Any:
    r"""read_points(file, columns=, decimal=, encoding=)
      The points of a table in a text file, exactly. The header, the separator, the decimal
      mark and the encoding are found from the file. columns= picks x, y and z by title or
      number, and decimal="." or "," settles numbers like 1,234.

      > export("sites.csv", voronoi([[1, 2, 3], [0.5, 0, 1]], box=[0..4, 0..4, 0..4]))
      > read_points("sites.csv")
      [[1, 2, 3], [1/2, 0, 1]]
      > read_points("sites.csv", columns=["z", "x", "y"])
      [[3, 1, 2], [1, 1/2, 0]]
    """

def read_names(file: Argument, /, *, column: Argument | None = None, columns: Argument | None = None, decimal: Argument | None = None, encoding: Argument | None = None) -> Any:
    r"""read_names(file, column=, columns=, decimal=, encoding=)
      The names of the points that read_points gives. column= picks their column, and
      encoding= names that of a file that is not Unicode, such as "windows-1250".

      > V = voronoi([[1, 2, 3], [0, 0, 1]], box=[0..4, 0..4, 0..4], names=["A", "007"])
      > export("named.csv", V); read_names("named.csv")
      ["A", "007"]
    """

def sqrt(e: Argument, /) -> Any:
    r"""sqrt(e)
      The nonnegative square root. Square factors come out, as absolute values where their
      sign is not known.

      > sqrt(12)
      2*sqrt(3)
      > sqrt(6 + sqrt(20))
      1 + sqrt(5)
      > sqrt(4x^2)
      2*abs(x)
    """

def cbrt(c: Argument, /) -> Any:
    r"""cbrt(c)
      The real cube root of an algebraic number, or of a cube times one.

      > cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5))
      1
    """

def abs(e: Argument, /) -> Any:
    r"""abs(e)
      The absolute value.

      > abs(1 - sqrt(2))
      sqrt(2) - 1
    """

def sign(c: Argument, /) -> Any:
    r"""sign(c)
      The exact sign, -1, 0 or 1, of a number, or of a formula whose sign follows from the
      assumptions.

      > sign(sqrt(2) - 1.41421356237309505)
      -1
    """

def cos(angle: Argument, /) -> Any:
    r"""cos(angle)
      The cosine of an angle in radians. It is in square roots where the angle can be
      constructed with the factors 2, 3, 5 and 17.

      > cos(5*pi/6)
      -sqrt(3)/2
    """

def sin(angle: Argument, /) -> Any:
    r"""sin(angle)
      The sine of an angle in radians, exact where cos is.

      > sin(pi/4)
      sqrt(2)/2
      > sin(t)^2 + cos(t)^2
      1
    """

def acos(c: Argument, /) -> Any:
    r"""acos(c)
      The angle from 0 to pi with this cosine. The cosines and sines of sums of such angles
      are algebraic again.

      > [acos(1/2), sin(acos(1/3))]
      [pi/3, 2*sqrt(2)/3]
    """

def asin(c: Argument, /) -> Any:
    r"""asin(c)
      The angle from -pi/2 to pi/2 with this sine.

      > cos(2*asin(s))
      1 - 2*s^2
    """

def atan(c: Argument, /) -> Any:
    r"""atan(c)
      The angle between -pi/2 and pi/2 with this tangent.

      > atan(1/2) + atan(1/3) == pi/4
      true
    """

def atan2(y: Argument, x: Argument, /) -> Any:
    r"""atan2(y, x)
      The angle in (-pi, pi] of the point [x, y].

      > atan2(1, -1)
      3*pi/4
    """

def num(e: Argument, /) -> Any:
    r"""num(e)
      The numerator, in lowest terms.

      > num(1/x + 1/y)
      x + y
    """

def den(e: Argument, /) -> Any:
    r"""den(e)
      The denominator, in lowest terms and free of roots.

      > den(1/x + 1/y)
      x*y
    """

def expand(e: Argument, /) -> Any:
    r"""expand(e)
      The same value, printed in normal form and not as a product, a decimal or a compact
      branch. Maps over lists.

      > expand(approx(1/8))
      1/8
    """

def simplify(e: Argument, /) -> Any:
    r"""simplify(e)
      The same value, printed in the shortest form found: factored or collected, with roots
      in the denominator, with sines, or in sums and multiples of angles. Maps over lists.

      > simplify([sqrt(x^2 + 1)/(x^2 + 1), 2a*cos(t)*sin(t)])
      [1/sqrt(x^2 + 1), a*sin(2*t)]
    """

def collect(e: Argument, x: Argument, /) -> Any:
    r"""collect(e, x)
      The same value, printed by descending powers of x: a symbol, a cosine, a sine or a
      root, or a list of such. Maps over lists.

      > collect((x + a)*(x + b), x)
      x^2 + (a + b)*x + a*b
    """

def diff(e: Argument, x: Argument, n: Argument | None = None, /) -> Any:
    r"""diff(e, x)
    diff(e, x, n)
      The derivative in the symbol x, or the n-th one. Maps over lists.

      > diff([t^3, cos(t)], t)
      [3*t^2, -sin(t)]
      > diff(x^5*y, x, 2)
      20*x^3*y
    """

def limit(e: Argument, x: Argument, a: Argument, /) -> Any:
    r"""limit(e, x, a)
      The limit as the symbol x tends to a. Both a and the result may be infinity or
      -infinity. Two sides that differ are an error, and a side on which e is not real does
      not count. Maps over lists.

      > limit((sqrt(1 + h) - 1)/h, h, 0)
      1/2
      > limit(atan(t), t, infinity)
      pi/2
    """

def subs(e: Argument, x: Argument | None = None, value: Argument | None = None, /, **values: Argument) -> Any:
    r"""subs(e, x=value, ...=)
    subs(e, x, value)
      Replaces symbols by values, all at once. Maps over lists, and takes shapes, bisectors,
      cyclides, canals, blends, and multivectors with their algebra's metric. In the second
      form, x and value may be lists of one length.

      > subs(x - 2y, x=y, y=x)
      y - 2*x
      > subs(x^2, x, 3)
      9
      > subs(circle([0, 0], r), r=2)
      circle([0, 0], 2)
      > subs(cyclide(5, 3, mu), mu=2).kind
      "horned"
      > subs(embed(cga, [t, 0, 0]), t=2)
      cga.eo + 2*cga.e1 + 2*cga.einf
    """

def approx(e: Argument, digits: Argument | None = None, /) -> Any:
    r"""approx(e)
    approx(e, digits)
      The correctly rounded decimal, with 15 significant digits by default. Maps over lists
      and coefficients. Like any decimal, the result is an exact fraction in further
      arithmetic.

      > approx(sqrt(2))
      1.41421356237310
      > approx([pi*x, 1/8], 4)
      [3.142*x, 0.125]
    """

def degree(f: Argument, vars: Argument | None = None, /) -> Any:
    r"""degree(f)
    degree(f, vars)
      The total degree in all symbols, or in one symbol or a list of them. The polynomial 0
      has degree 0.

      > [degree(x^2*y + z), degree(x^2*y + z, y)]
      [3, 1]
    """

def nterms(f: Argument, /) -> Any:
    r"""nterms(f)
      The number of monomials in the symbols.

      > nterms((x + y + sqrt(2))^2)
      6
    """

def coeff(f: Argument, x: Argument, k: Argument | None = None, /) -> Any:
    r"""coeff(f, x, k)
      The coefficient of x^k.

      > coeff((x + y)^3, x, 2)
      3*y

    coeff(a, blade)
      The coefficient in a multivector of a product of basis vectors.

      > coeff(embed(qcga, [x, y, z]), qcga.einf4)
      x*y
    """

def gcd(f: Argument, g: Argument, /) -> Any:
    r"""gcd(f, g)
      The greatest common divisor of two polynomials or numbers.

      > gcd(x^4 - 1, x^6 - 1)
      x^2 - 1
      > gcd(x^2 - 2, x^2 - sqrt(8)*x + 2)
      x - sqrt(2)
    """

def lcm(f: Argument, g: Argument, /) -> Any:
    r"""lcm(f, g)
      The least common multiple of two polynomials or numbers.

      > lcm(4x, 6x*y)
      12*x*y
    """

def squarefree(f: Argument, /) -> Any:
    r"""squarefree(f)
      The product of the distinct irreducible factors.

      > squarefree(4x^3*(x + 1)^2)
      x^2 + x
    """

def divrem(f: Argument, g: Argument, x: Argument, /) -> Any:
    r"""divrem(f, g, x)
      The quotient and the remainder of f by g as polynomials in x.

      > divrem(x^3 + 1, x - y, x)
      [x^2 + x*y + y^2, y^3 + 1]
    """

def resultant(f: Argument, g: Argument, x: Argument, /) -> Any:
    r"""resultant(f, g, x)
      Eliminates x from two polynomials: Sylvester's determinant, the rows of f first. It is
      0 if f or g is.

      > resultant(x^2 - 2, x - t, x)
      t^2 - 2
    """

def discriminant(f: Argument, x: Argument, /) -> Any:
    r"""discriminant(f, x)
      The discriminant in x: zero where f has a repeated root.

      > discriminant(x^2 + b*x + c, x)
      b^2 - 4*c
    """

def factor(f: Argument, /, *, over: Argument | None = None) -> Any:
    r"""factor(f, over=)
      The same value, printed as a product of irreducible factors over the field of its
      coefficients and of over, an algebraic number or a list of such. Cosines, sines and
      roots of symbols count as variables. Maps over lists.

      > factor(2x^4 - 2y^4)
      2*(x - y)*(x + y)*(x^2 + y^2)
      > factor(x^2 - 2, over=sqrt(2))
      (x + sqrt(2))*(x - sqrt(2))
    """

def factors(f: Argument, /, *, over: Argument | None = None) -> Any:
    r"""factors(f, over=)
      The irreducible factors that factor shows, as pairs [factor, multiplicity] and without
      the constant.

      > factors(3x^3 + 3x^2)
      [[x, 2], [x + 1, 1]]
    """

def roots(f: Argument, x: Argument | None = None, /) -> Any:
    r"""roots(f)
    roots(f, x)
      The distinct real roots, ascending and exact, of a polynomial in one symbol. Its
      coefficients may hold square roots and other algebraic numbers. With x named, other
      symbols are parameters, as in solve.

      > roots((x^2 - 2)*(x^3 - x - 1))
      [-sqrt(2), root(x^3 - x - 1, 1), sqrt(2)]
    """

def root(f: Argument, k: Argument, /) -> Any:
    r"""root(f, k)
      The k-th real root of f from the left: an exact number like any other.

      > root(x^3 - 2, 1)^3
      2
    """

def minpoly(c: Argument, x: Argument, /) -> Any:
    r"""minpoly(c, x)
      The integer polynomial in x of least degree that has the algebraic number c as a root.

      > minpoly(sqrt(2) + sqrt(3), x)
      x^4 - 10*x^2 + 1
    """

def solve(conditions: Argument, vars: Argument, /) -> Any:
    r"""solve(conditions, vars)
      Every real solution, exact and ascending, if they are finitely many. Conditions are
      equations, also between vectors, and inequalities; the assumptions count too. The
      unknowns may stand in fractions, square roots and abs, or in cos and sin alone: such
      angles come in (-pi, pi]. No solution divides by zero or takes the root of a negative
      number in a condition as it is written here. Other symbols are general parameters, and
      the solutions then come in square roots.

      > solve([x^2 + y^2 == 4, x == 1], [x, y])
      [[1, -sqrt(3)], [1, sqrt(3)]]
      > solve(sqrt(x + 2) == x, x)
      [[2]]
      > solve(x^2 == 2a*x + 1, x)
      [[a - sqrt(a^2 + 1)], [a + sqrt(a^2 + 1)]]
      > solve([2*cos(t) == 1, t > 0], t)
      [[pi/3]]
    """

def eliminate(fs: Argument, vars: Argument, /) -> Any:
    r"""eliminate(fs, vars)
      Generators of all polynomials free of vars that follow from fs. These may hold vars in
      fractions, roots, cos and sin.

      > eliminate([x == t^2, y == t^3], t)
      [x^3 - y^2]
    """

def groebner(fs: Argument, vars: Argument, /, *, order: Argument | None = None) -> Any:
    r"""groebner(fs, vars, order=)
      The reduced, monic Gröbner basis. The first variable is the greatest, and other
      symbols are parameters. order is "grevlex" (the default), "lex", or a list of block
      sizes.

      > groebner([x^2 + y^2 - 1, x - k*y], [x, y], order="lex")
      [(k^2*y^2 + y^2 - 1)/(k^2 + 1), x - k*y]
    """

def reduce(f: Argument, basis: Argument, vars: Argument, /, *, order: Argument | None = None) -> Any:
    r"""reduce(f, basis, vars, order=)
      The remainder of f on division by the basis. For a Gröbner basis in the same order, it
      is 0 exactly for the members of the ideal.

      > reduce(x^3, [x^2 - y], [x, y])
      x*y
    """

def dot(u: Argument, v: Argument, /) -> Any:
    r"""dot(u, v)
      The scalar product.

      > dot([1, 2], [x, y])
      x + 2*y
    """

def cross(u: Argument, v: Argument, /) -> Any:
    r"""cross(u, v)
      The cross product of two vectors in space.

      > cross([1, 0, 0], [x, y, z])
      [0, -z, y]
    """

def norm(v: Argument, /) -> Any:
    r"""norm(v)
      The Euclidean length.

      > norm([1, 2, 3])
      sqrt(14)

    norm(a)
      For a multivector, the root of the absolute scalar part of a*reverse(a).

      > norm(3*cga.e1 + 4*cga.e2 + cga.einf)
      5
    """

def transpose(A: Argument, /) -> Any:
    r"""transpose(A)
      The matrix with rows and columns exchanged.

      > transpose([[1, 2, 3]])
      [[1], [2], [3]]
    """

def det(A: Argument, /) -> Any:
    r"""det(A)
      The determinant.

      > det([[a, b], [c, d]])
      a*d - b*c
    """

def rank(A: Argument, /) -> Any:
    r"""rank(A)
      The rank. With symbols it is the rank for almost all of their values.

      > rank([[1, sqrt(2)], [sqrt(2), 2]])
      1
    """

def inverse(A: Argument, /) -> Any:
    r"""inverse(A)
      The inverse of a square matrix, also written A^-1.

      > inverse([[1, t], [0, 2]])
      [[1, -t/2], [0, 1/2]]

    inverse(a)
      The inverse of a multivector under the geometric product, also written 1/a.

      > inverse(2*cga.e1 ∧ cga.e2)
      -1/2*cga.e1∧cga.e2
    """

def nullspace(A: Argument, /) -> Any:
    r"""nullspace(A)
      A list of vectors that are a basis of the solutions of A*v == 0.

      > nullspace([[1, 2, t]])
      [[-2, 1, 0], [-t, 0, 1]]
    """

def charpoly(A: Argument, w: Argument, /) -> Any:
    r"""charpoly(A, w)
      The monic characteristic polynomial in the symbol w.

      > charpoly([[1, 2], [3, 4]], w)
      w^2 - 5*w - 2
    """

def eigenvalues(A: Argument, /) -> Any:
    r"""eigenvalues(A)
      The distinct real eigenvalues, ascending if they are numbers. With symbols they come
      in square roots, as from solve.

      > eigenvalues([[1, 2], [2, 1]])
      [-1, 3]
    """

def trace(A: Argument, /) -> Any:
    r"""trace(A)
      The sum of the diagonal.

      > trace([[a, b], [c, d]])
      a + d
    """

def identity(n: Argument, /) -> Any:
    r"""identity(n)
      The identity matrix with n rows.

      > identity(2)
      [[1, 0], [0, 1]]
    """

def jacobian(fs: Argument, vars: Argument, /) -> Any:
    r"""jacobian(fs, vars)
      The matrix of derivatives, with a row for each formula.

      > jacobian([x*y, x + y^2], [x, y])
      [[y, x], [1, 2*y]]
    """

def pinv(A: Argument, /) -> Any:
    r"""pinv(A)
      The Moore-Penrose inverse, for any shape and rank. With symbols it holds wherever the
      rank is that of rank(A).

      > pinv([[1, 3], [1, 3]])
      [[1/20, 1/20], [3/20, 3/20]]
    """

def cramer(A: Argument, v: Argument, /) -> Any:
    r"""cramer(A, v)
      Solves A*w == v by Cramer's rule. If A is not regular, the result is pinv(A)*v: the
      shortest least-squares solution.

      > cramer([[1, 1], [1, -1]], [a, b])
      [a/2 + b/2, a/2 - b/2]
    """

def len(list: Argument, /) -> Any:
    r"""len(list)
      The number of items.

      > len([5, 7, 11])
      3
    """

def sum(list: Argument, /) -> Any:
    r"""sum(list)
      The sum of formulas, vectors or matrices, or of a range of whole numbers.

      > sum([1/k for k in 1..4])
      25/12
    """

def product(list: Argument, /) -> Any:
    r"""product(list)
      The product of formulas or matrices, or of a range of whole numbers.

      > product(1..5)
      120
    """

def min(a: Argument, b: Argument | None = None, /, *more: Argument) -> Any:
    r"""min(list)
    min(a, b, ...)
      The least of a list or of several values, in the order of sort. Where the assumptions
      leave the order of formulas open, the result holds abs.

      > min(3, sqrt(10), pi)
      3
      > min(x, -x)
      -abs(x)
    """

def max(a: Argument, b: Argument | None = None, /, *more: Argument) -> Any:
    r"""max(list)
    max(a, b, ...)
      The greatest of a list or of several values, as for min.

      > max([3, sqrt(10), pi])
      sqrt(10)
    """

def sort(list: Argument, /) -> Any:
    r"""sort(list)
      The numbers in ascending order, exactly. Lists are ordered by their first difference.

      > sort([3/2, sqrt(2), 1])
      [1, sqrt(2), 3/2]
    """

def export(file: Argument, S: Argument, /, *more: Argument, box: Argument | None = None, labels: Argument | None = None, shapes: Argument | None = None, tolerance: Argument | None = None, view: Argument | None = None, axes: Argument | None = None, legend: Argument | None = None, size: Argument | None = None, discs: Argument | None = None, plain: Argument | None = None, units: Argument | None = None, x: Argument | None = None, y: Argument | None = None, z: Argument | None = None, depth: Argument | None = None) -> Any:
    r"""export(file, S, ..., box=, labels=, shapes=, tolerance=, view=, axes=, legend=, size=, discs=, plain=, units=)
      Draws anything geometric to an .svg, .png, .pdf, .tex (TikZ) or .html file, with equal
      scales, axes and a legend; what is in space also to a mesh in .obj, .stl or .ply. A
      list of things of one kind is a group. A bisector brings its two shapes, unless
      shapes=false. box=[x0..x1, y0..y1] sets the window, with a third range in space.
      labels has a string for each object, or for each entry of the legend. axes=false and
      legend=false leave those out. size is a width or [width, height], in pixels. In space,
      tolerance bounds how far a mesh strays, and view=[azimuth, elevation] is in degrees. A
      medial axis shows about so many discs. A scan also goes to .csv. Regions, medial axes,
      plane Voronoi diagrams and bounded plane curves also go to .csv, and at true scale to
      .dxf, or to .svg with plain=true. There labels names the layers, units is "mm", "in"
      or the like, and tolerance bounds what the format cannot hold.

      > export("b.svg", bisector([0, 1], curve(y == x^2)), box=[-3..3, -1..3])
      > export("ring.obj", torus(3, 1), labels=["ring"], tolerance=0.01)

    export(file, p, ...)
      To a .step or .stp file, writes patches, blends, Bézier patches, tori and cyclides as
      rational B-spline faces for CAD systems.

      > export("ring.step", cyclide(5, 3, 4))

    export(file, V, x=, y=, z=, depth=)
      Writes a Voronoi diagram's volumes and neighbours to a .csv file, or a section to an
      .svg file. One keyword places the section; depth is measured along the direction. By
      default it is across the direction, through the middle of the box.

      > export("section.svg", voronoi([[0, 0, 0], [1, 1, 2]], box=[0..2, 0..2, 0..2]), x=1/2)
    """

def plot(S: Argument, /, *more: Argument, box: Argument | None = None, labels: Argument | None = None, shapes: Argument | None = None, tolerance: Argument | None = None, view: Argument | None = None, axes: Argument | None = None, legend: Argument | None = None, size: Argument | None = None, discs: Argument | None = None) -> Any:
    r"""plot(S, ..., box=, labels=, shapes=, tolerance=, view=, axes=, legend=, size=, discs=)
      A picture as export draws it. A notebook shows it. Elsewhere, printing it writes a new
      file in the folder for temporary files (SVG, or HTML for space) and says where. Field:
      path.

      > picture = plot(circle([0, 0], 1))
    """

def style(S: Argument, /, *, color: Argument | None = None, opacity: Argument | None = None, width: Argument | None = None, dashed: Argument | None = None, label: Argument | None = None, discs: Argument | None = None) -> Any:
    r"""style(S, color=, opacity=, width=, dashed=, label=, discs=)
      An object, or a list as one group, with the look that plot and export are to give it.
      color is a name of CSS or "#rrggbb", opacity is from 0 to 1, and width is that of
      lines in pixels. label is the name in the legend, which leaves it out if that is "". A
      medial axis shows about so many discs.

      > export("c.pdf", style(circle([0, 0], 1), color="teal", dashed=true, label="C"))
    """

def label(P: Argument, text: Argument, /) -> Any:
    r"""label(P, text)
      Text that plot and export put beside the point P, in front of everything else.

      > export("p.tex", [1, 2], label([1, 2], "P₁"))
    """

def latex(value: Argument, /) -> Any:
    r"""latex(value)
      The value as LaTeX, for math mode with amsmath.

      > latex(sqrt(mu_1)/2)
      \frac{\sqrt{\mu_{1}}}{2}
    """

def sympy(value: Argument, /) -> Any:
    r"""sympy(value)
      The value as SymPy's sympify reads it.

      > sympy(abs(x)^3 - 1/3)
      x**2*Abs(x) - Rational(1, 3)
    """

def maple(value: Argument, /) -> Any:
    r"""maple(value)
      The value as Maple reads it. A name that Maple reserves gets a final underscore.

      > maple(pi*gamma^2)
      Pi*gamma_^2
    """

def singular(value: Argument | None = None, /, **values: Argument) -> Any:
    r"""singular(value)
    singular(...=)
      A polynomial over the rationals, or a list of such, as Singular reads it in a ring
      that has the symbols as variables. With keywords, a whole file: such a ring, and each
      value under its name.

      > singular([x^2/3, y])
      list(1/3*x^2, y)
      > singular(f=x^2 - y, I=[x*y, y - 1])
      ring R = 0, (x, y), dp;
      poly f = x^2 - y;
      ideal I = x*y, y - 1;
    """

def json(value: Argument, /) -> Any:
    r"""json(value)
      The value as one line of JSON, in a versioned schema.

      > json([true, "ring"])
      {"version":1,"result":[true,"ring"]}
    """

def code(f: Argument, language: Argument, /, *, name: Argument | None = None, args: Argument | None = None) -> Any:
    r"""code(f, language, name=, args=)
      A function in "rust", "c", "python" or "glsl" that evaluates f in floating point, and
      each shared part only once. A list, nested or not, gives a flat array. args lists the
      parameters, by default the symbols of f in alphabetical order.

      > code([x*sqrt(x^2 + 1), x^2], "python", name="g")
      import math


      def g(x: float) -> tuple[float, float]:
          t0 = x * x
          return (x * math.sqrt(t0 + 1.0), t0)
    """

def write(file: Argument, value: Argument, /, *more: Argument) -> Any:
    r"""write(file, value, ...)
      Writes a text file with each value on a line of its own, as print shows it.

      > write("f.tex", latex(x^2/2))
    """

def Rational(p: Argument, q: Argument | None = None, /) -> Any:
    r"""Rational(p, q)
    Rational(p)
      The fraction p/q.
    """

def tan(angle: Argument, /) -> Any:
    r"""tan(angle)
      The tangent.
    """
