"""Running one job in each system. A peer gets the best route that we know. Start-up is not counted,
but for that of msolve."""

import functools
import importlib.util
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from workloads import Work

# The seconds taken, and the size of the answer.
Timing = tuple[float, int]
# It gives None for a job that the system cannot do, or if the system is not installed.
Runner = Callable[[Work, float], Timing | None]

EQUIDIST = {
    "product": "nterms({0}*{1})",
    "gcd": "nterms(gcd({0}, {1}))",
    "resultant": "nterms(resultant({0}, {1}, t))",
    "factor": "len(factors({0}))",
    "groebner": "len(groebner([{all}], [{variables}]))",
    "roots": "len(roots({0}))",
    "solve": "len(approx(solve([{all}], [{variables}])))",
}
FLINT = {
    "product": "len(({0})*({1}))",
    "gcd": "len(({0}).gcd({1}))",
    "resultant": "len(({0}).resultant({1}, 't'))",
    "factor": "len(({0}).factor()[1])",
    "bisector": "len(({0}).discriminant('t').primitive()[1].resultant(({1}).discriminant('t').primitive()[1], 'd'))",
}
SINGULAR = {
    "product": "size(({0})*({1}))",
    "gcd": "size(gcd({0}, {1}))",
    "resultant": "size(resultant({0}, {1}, t))",
    "factor": "size(factorize({0}, 1))",
    "groebner": "size(std(ideal({all})))",
    "bisector": "size(resultant(disc({0}), disc({1}), d))",
}
GIAC = {
    "gcd": "terms(gcd(P({0}), P({1})))",
    "resultant": "size(coeff(resultant({0}, {1}, t), V))",
    "product": "terms(P({0})*P({1}))",
    "factor": "size(select(f->degree(f,x)>0, factors({0})))",
    "groebner": "size(gbasis([{all}], [{variables}], revlex))",
    "bisector": "terms(P(resultant(disc({0}), disc({1}), d)))",
    "roots": "size(realroot({0}))",
}
PARI = {
    "resultant": "terms(polresultant({0}, {1}, t))",
    "roots": "polsturm({0})",
    "bisector": "terms(polresultant(disc({0}), disc({1}), d))",
}


def fill(templates: dict[str, str], work: Work) -> str | None:
    template = templates.get(work.op)
    return template and template.format(
        *work.inputs, all=",".join(work.inputs), variables=work.variables
    )


def timed(command: list[str], text: str, limit: float) -> tuple[float, str]:
    """How long a program takes on this input, and what it prints."""
    start = time.perf_counter()
    done = subprocess.run(
        command, input=text, capture_output=True, text=True, timeout=limit, check=False
    )
    return time.perf_counter() - start, done.stdout + done.stderr


def reported(command: list[str], program: str, limit: float) -> Timing:
    """Runs a program that prints `TOOK milliseconds size`."""
    milliseconds, size = re.findall(
        r"TOOK[ ,]+([\d.e+-]+)[ ,]+(\d+)", timed(command, program, limit)[1]
    )[-1]
    return float(milliseconds) / 1000, int(size)


def flint(work: Work, limit: float) -> Timing | None:
    if not (body := fill(FLINT, work)) or not importlib.util.find_spec("flint"):
        return None
    names = work.variables.split(",")
    in_several = f"flint.fmpz_mpoly_ctx.get({names!r}, 'lex').gens()"
    return reported(
        [sys.executable, "-"],
        f"""import sys, time, flint
sys.setrecursionlimit(100000)
{work.variables}, = {in_several if len(names) > 1 else "[flint.fmpz_poly([0, 1])]"}
code = compile({body.replace("^", "**")!r}, "work", "eval")
start = time.perf_counter(); size = eval(code)
print("TOOK", 1000 * (time.perf_counter() - start), size)""",
        limit,
    )


def singular(work: Work, limit: float) -> Timing | None:
    if not (body := fill(SINGULAR, work)) or not shutil.which("Singular"):
        return None
    return reported(
        ["Singular", "-q", "--ticks-per-sec=1000"],
        f"""ring r = 0, ({work.variables}), dp; option(redSB);
proc disc(poly f) {{ matrix c = coeffs(f, t); return(cleardenom(resultant(f, diff(f, t), t) / c[nrows(c), 1])); }}
int start = rtimer; int n = {body}; printf("TOOK %s %s", rtimer - start, n); quit;""",
        limit,
    )


def giac(work: Work, limit: float) -> Timing | None:
    if not (body := fill(GIAC, work)) or not shutil.which("giac"):
        return None
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "work.giac")
        path.write_text(f"""threads:=1; debug_infolevel:=0; with_sqrt(0); V:=[{work.variables}];
P(f):=symb2poly(f,V); terms(p):=size(p); disc(f):=primpart(normal(resultant(f,diff(f,t),t)/lcoeff(f,t)),d);
start:=time(); n:={body}; print("TOOK "+string(1000*(time()-start))+" "+string(n));""")
        return reported(["env", "-C", folder, "giac", str(path)], "", limit)


def pari(work: Work, limit: float) -> Timing | None:
    if not (body := fill(PARI, work)) or not shutil.which("gp"):
        return None
    order = "".join(f'{v}=varhigher("{v}");' for v in reversed(work.variables.split(",")))
    return reported(
        ["gp", "-q", "-s", "2000000000", "-D", "nbthreads=1"],
        f"""{order}
terms(f)=if(type(f)=="t_POL",vecsum(apply(terms,Vec(f))),f!=0);
disc(f)=my(g=poldisc(f,t));g/content(g,1);
start=getwalltime();n={body};print("TOOK ",getwalltime()-start," ",n);""",
        limit,
    )


def msolve(work: Work, limit: float) -> Timing | None:
    in_wheels = (str(Path(folder, "sage_wheels/bin/msolve")) for folder in sys.path)
    binary = next(filter(None, map(shutil.which, ["msolve", *in_wheels])), None)
    if work.op not in ("groebner", "solve") or not binary:
        return None
    with tempfile.TemporaryDirectory() as folder:
        source, result = Path(folder, "in.ms"), Path(folder, "out.ms")
        source.write_text(f"{work.variables}\n0\n" + ",\n".join(map(collected, work.inputs)) + "\n")
        flags = ["-g", "2"] if work.op == "groebner" else []
        took, _ = timed([binary, *flags, "-f", str(source), "-o", str(result)], "", limit)
        if work.op == "solve":
            intervals = re.findall(r"\[[^][]+\]", result.read_text())
            return took, len(intervals) // len(work.variables.split(","))
        return took, re.sub(r"(?m)^#.*", "", result.read_text()).count(",") + 1


def collected(polynomial: str) -> str:
    """A sum of plain products with like terms added up, which msolve's reader needs."""
    total: dict[str, int] = {}
    for sign, term in re.findall(r"([+-]?)([^+-]+)", polynomial):
        names = sorted(term.split("*"))
        key = "*".join(f"{v}^{names.count(v)}" for v in sorted(set(names))) if term != "1" else ""
        total[key] = total.get(key, 0) + (-1 if sign == "-" else 1)
    return "".join(f"{c:+d}" + (f"*{m}" if m else "") for m, c in total.items()).lstrip("+")


def equidist(*command: str) -> Runner:
    @functools.cache
    def start_up() -> float:
        return min(timed(list(command), "1", 10)[0] for _ in range(30))

    def run(work: Work, limit: float) -> Timing:
        took, output = timed(list(command), work.script or fill(EQUIDIST, work) or "", limit)
        return max(took - start_up(), 1e-4), int(output)

    return run


PEERS: dict[str, Runner] = {
    "FLINT": flint,
    "Singular": singular,
    "Giac": giac,
    "PARI": pari,
    "msolve": msolve,
}
