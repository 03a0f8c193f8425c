"""The Jupyter project's own tests, which validate each message against the specification."""

import jupyter_kernel_test
import pytest


@pytest.mark.usefixtures("registered")
class TestConformance(jupyter_kernel_test.KernelTests):
    kernel_name = "equidist"
    language_name = "equidist"
    file_extension = ".eqd"

    code_hello_world = 'print("hello, world")'
    code_generate_error = "1/0"
    code_inspect_sample = "resultant"
    completion_samples = ({"text": "1 + resul", "matches": {"resultant"}},)
    complete_code_samples = ("1 + 1", "f(x) = x^2; f(2)", "", "a := 1:")
    incomplete_code_samples = ("f(1,", "a =", "[1,\n2")
    invalid_code_samples = ("1 + * 2", "f(1]")
    code_execute_result = (
        {"code": "6*7", "result": "42"},
        {"code": "x/2", "mime": "text/latex", "result": r"$\displaystyle \frac{x}{2}$"},
    )
    code_display_data = ({"code": "plot(circle([0, 0], 1)); 1", "mime": "image/svg+xml"},)
