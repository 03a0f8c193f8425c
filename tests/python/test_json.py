"""JSON output follows the published schema."""

import json

import jsonschema
import pytest
import sympy
from program import FORMULAS, REPORTS, REPOSITORY, run

SCHEMA = json.loads((REPOSITORY / "docs" / "result-v1.schema.json").read_text())


def test_every_kind_of_value_is_valid() -> None:
    script = "\n".join([*FORMULAS, '[true, "a", 1..n, 1e400, Eq(x, 1)]', REPORTS])
    lines = run(script, "json").splitlines()
    assert len(lines) == len(FORMULAS) + 11
    for line in lines:
        jsonschema.validate(json.loads(line), SCHEMA)


@pytest.mark.parametrize(
    "result", [1, {"text": "x"}, {"type": "formula", "text": "x"}, [{"type": "range", "lo": True}]]
)
def test_the_schema_refuses_other_documents(result: object) -> None:
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"version": 1, "result": result}, SCHEMA)


def test_a_number_has_its_exact_text_and_its_double() -> None:
    result = json.loads(run("json(sqrt(8)/3)"))["result"]
    assert sympy.sympify(result["text"]) == sympy.sqrt(8) / 3
    assert result["approx"] == pytest.approx(8**0.5 / 3, rel=1e-15)
