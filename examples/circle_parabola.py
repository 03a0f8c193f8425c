"""The bisector of a circle and a parabola, handed on to SymPy and NumPy."""

import numpy as np
import sympy

import equidist as eq

t = eq.symbols("t")
b = eq.bisector(eq.circle([0, 0], 1), eq.curve([t, t**2 - 2], t))
equation: eq.Formula = eq.implicit(b)
print(f"The equation has degree {eq.degree(equation)} and {eq.nterms(equation)} terms.")

on_axis = sympy.sympify(equation).subs(sympy.Symbol("x"), 0)
print("On the y axis it is", sympy.factor(on_axis))

x, y = eq.lambdify(t, b.branches[0])(np.linspace(-1, 1, 5))
print("Points of one branch:", np.column_stack([x, y]).round(3).tolist())

with eq.time_limit(60):
    corners = np.asarray(eq.trim(b).corners)
print("The true bisector has its corner at", corners[0])
