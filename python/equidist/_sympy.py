"""Expressions of SymPy, taken apart and built node by node. No text is evaluated."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from . import _arguments, _calls, _engine, _values
from ._errors import ArgumentError, InvalidError, NotRealError, UnsupportedError
from ._limits import seconds_left

if TYPE_CHECKING:
    from ._arguments import Argument

# The classes of SymPy that are functions of the language, on the same arguments.
FUNCTIONS = {
    **{name: name for name in ("cos", "sin", "tan", "cot", "sec", "csc", "sign")},
    **{name: name for name in ("acos", "asin", "atan", "atan2")},
    "Abs": "abs",
    "Min": "min",
    "Max": "max",
}
DOUBLE_BITS = 53


def from_sympy(expression: Any) -> Any:
    """An argument that stands for an expression, a relation, a matrix, a point or an interval."""
    return Reader().read(expression)


class Reader:
    def __init__(self) -> None:
        import sympy

        self.sympy = sympy
        self.known: dict[Any, Any] = {}
        self.symbols: dict[str, Any] = {}

    def read(self, node: Any) -> Any:
        sympy = self.sympy
        if isinstance(node, sympy.MatrixBase):
            # A column is a vector, as when SymPy's text is pasted into the language.
            rows = [[self.read(entry) for entry in row] for row in node.tolist()]
            return [row[0] for row in rows] if node.cols == 1 and node.rows > 1 else rows
        if isinstance(node, sympy.Poly):
            return self.read(node.as_expr())
        if isinstance(node, sympy.Tuple | sympy.Point | sympy.And):
            return [self.read(part) for part in node.args]
        if isinstance(node, sympy.Interval):
            return (self.read(node.start), self.read(node.end))
        if isinstance(node, sympy.Rel):
            name = {"==": "Eq", "!=": "Ne", "<": "Lt", "<=": "Le", ">": "Gt", ">=": "Ge"}
            left, right = self.read(node.lhs), self.read(node.rhs)
            if node.rel_op == "==" and isinstance(left, list) and isinstance(right, list):
                return [
                    _calls.call("Eq", entry, 0) for entry in map(self.read, node.lhs - node.rhs)
                ]
            return _calls.call(name[node.rel_op], left, right)
        if node is sympy.true or node is sympy.false:
            return bool(node)
        return self.formula(node)

    def formula(self, node: Any) -> Any:
        if node.is_Integer:
            return int(node)
        if node not in self.known:
            self.known[node] = _arguments.lowered(self.new_formula(node))
        return self.known[node]

    def new_formula(self, node: Any) -> Any:
        sympy = self.sympy
        if node.is_Rational:
            return Fraction(int(node.p), int(node.q))
        if node.is_Float:
            is_double = node._prec == DOUBLE_BITS and sympy.Float(float(node)) == node
            return float(node) if is_double else Decimal(str(node))
        if isinstance(node, sympy.Symbol):
            return self.symbol(node)
        if node.is_Add or node.is_Mul:
            return _calls.call("sum" if node.is_Add else "product", map(self.formula, node.args))
        if node.is_Pow:
            # SymPy's cube root of a negative number is complex, and ours is real.
            if not node.exp.is_integer and node.base.is_negative:
                raise NotRealError(f"{node} is not real")
            return _calls.operate("**", self.formula(node.base), self.formula(node.exp))
        if isinstance(node, sympy.CRootOf):
            if not node.is_real:
                raise NotRealError(f"{node} is not real")
            polynomial = node.poly.as_expr(sympy.Symbol("x"))
            return _calls.call("CRootOf", from_sympy(polynomial), node.index)
        if isinstance(node, sympy.AlgebraicNumber):
            return self.formula(node.as_expr())
        if type(node).__name__ in FUNCTIONS and type(node) is getattr(sympy, type(node).__name__):
            return _calls.call(FUNCTIONS[type(node).__name__], *map(self.formula, node.args))
        constants = {
            sympy.pi: "pi",
            sympy.oo: "infinity",
            -sympy.oo: "-infinity",
            sympy.GoldenRatio: "(1 + sqrt(5))/2",
        }
        if node in constants:
            return _calls.perform("parse", constants[node], [], (), None)[0]
        if node is sympy.I:
            raise NotRealError("the imaginary unit is not real")
        raise UnsupportedError(f"equidist has no value for SymPy's {type(node).__name__}: {node}")

    def symbol(self, node: Any) -> Any:
        if node.is_real is False:
            raise NotRealError(f"the symbol {node} is not real")
        name = f"{node.name}_{node.dummy_index}" if node.is_Dummy else node.name
        if self.symbols.setdefault(name, node) != node:
            raise InvalidError(f"two different symbols of SymPy have the name {name}")
        return _calls.call("Symbol", name)


def to_sympy(value: Argument, *, symbols: Iterable[Any] = (), digits: int = 15) -> Any:
    """A formula or a relation as SymPy's, a range as an `Interval`, and a list as a list of such.

    Symbols become plain ones, but for those with the name of one of `symbols`, which may carry
    SymPy's assumptions. A computed number, which has no formula, becomes a `Float` of `digits`.
    """
    import sympy

    chosen = {"infinity": sympy.oo} | {symbol.name: symbol for symbol in symbols}

    def convert(item: Any) -> Any:
        match item:
            case list():
                return [convert(part) for part in item]
            case (lo, hi):
                return sympy.Interval(convert(lo), convert(hi))
            case (lhs, sign, rhs):
                return sympy.Rel(convert(lhs), convert(rhs), sign, evaluate=False)
            case bool() | str():
                return item
            case _values.Object():
                raise ArgumentError(
                    f"SymPy has no value for {_engine.describe(item)}: convert its fields"
                )
        tokens = _engine.to_tokens(item, seconds_left())
        if tokens is None:
            tokens = _engine.to_tokens(_calls.call("approx", item, digits), seconds_left())
        return build(tokens or [], chosen)

    return convert(_arguments.lowered(value))


def build(tokens: list[Any], chosen: dict[str, Any]) -> Any:
    """The expression for tokens in postfix order."""
    import sympy

    results: list[Any] = []
    symbols = dict(chosen)
    powers: dict[tuple[Any, int], Any] = {}

    def take(count: int) -> list[Any]:
        taken = results[len(results) - count :]
        del results[len(results) - count :]
        return taken

    for token in tokens:
        match token:
            case int():
                result = sympy.Integer(token)
            case str():
                if token not in symbols:
                    symbols[token] = sympy.Symbol(token)
                result = symbols[token]
            case ("power", exponent):
                key = (results.pop(), exponent)
                if key not in powers:
                    powers[key] = sympy.Pow(*key)
                result = powers[key]
            case ("product", above, below):
                divisors = [sympy.Pow(divisor, -1) for divisor in take(below)]
                result = sympy.Mul(*take(above), *divisors)
            case ("negative",):
                result = -results.pop()
            case ("sum", count):
                result = sympy.Add(*take(count))
            case ("decimal", digits):
                result = sympy.Float(digits, max(15, len(Decimal(digits).as_tuple().digits)))
            case ("pi",):
                result = sympy.pi
            case ("root", index):
                result = sympy.CRootOf(results.pop(), index)
            case ("abs",):
                result = sympy.Abs(results.pop())
            case (function,):
                result = getattr(sympy, function)(*take(2 if function == "atan2" else 1))
        results.append(result)
    return results[0]
