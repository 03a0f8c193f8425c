"""What cells show, and the help that an editor gets."""

import base64
import io
import re
from pathlib import Path
from xml.etree import ElementTree

from jupyter_client.blocking.client import BlockingKernelClient as Client
from jupyter_client.manager import KernelManager
from kernel_client import connected, execute, outputs, reply_to, result
from PIL import Image


def test_outputs_come_in_order_and_the_last_is_the_result(client: Client) -> None:
    reply, shown = execute(client, 'a = 2\na\nprint("b")\na^2')
    assert [output["type"] for output in shown] == ["display_data", "stream", "execute_result"]
    assert shown[2]["execution_count"] == reply["execution_count"] == 1
    assert result(client, "ans + a") == "6"


def test_a_long_formula_is_summarised_and_can_be_printed_whole(client: Client) -> None:
    latex = result(client, "(x + y + 1)^60", "text/latex")
    assert len(latex) < 1500 and r"\cdots" in latex and "1891 terms" in latex
    [whole] = outputs(client, "print(ans)")
    assert whole["text"].count("+") == 1890
    assert len(result(client, "[k for k in 1..10^4]", "text/latex")) < 500


def test_a_derivation_is_a_numbered_list(client: Client) -> None:
    markdown = result(client, "derive([0, 1], curve([t, -1], t))", "text/markdown")
    assert re.findall(r"^(\d)\. ", markdown, re.MULTILINE) == ["1", "2", "3", "4"]
    assert r"   $\displaystyle \det A = -4$" in markdown


def test_a_plane_figure_is_svg_and_no_file(manager: KernelManager, tmp_path: Path) -> None:
    with connected(manager, tmp_path) as client:
        svg = result(client, "plot(bisector([0, 1], curve(y == x^2)))", "image/svg+xml")
        assert len(outputs(client, "[plot(circle([0, 0], r)) for r in 1..2]")) == 2
    assert ElementTree.fromstring(svg).tag.endswith("svg")
    assert not list(tmp_path.iterdir())


def test_a_scene_is_the_viewer_and_a_png(client: Client) -> None:
    [output] = outputs(client, "plot(sphere([0, 0, 0], 1))")
    html = output["data"]["text/html"]
    assert html.startswith("<iframe") and "<script" in html and "<canvas" in html
    image = Image.open(io.BytesIO(base64.b64decode(output["data"]["image/png"])))
    assert len(set(image.convert("L").tobytes())) > 20


def test_an_error_has_its_place_and_keeps_earlier_work(client: Client) -> None:
    reply, shown = execute(client, "a = 5; a\nb = 1 + resultnat(x)\na = 6")
    assert [output["type"] for output in shown] == ["display_data", "error"]
    assert (reply["status"], reply["evalue"]) == ("error", "unknown function `resultnat`")
    traceback = re.sub(r"\x1b\[[0-9;]*m", "", "\n".join(reply["traceback"]))
    assert "In[1]:2:9" in traceback and "did you mean `resultant`" in traceback
    assert result(client, "a") == "5"


def test_silent_cells_and_user_expressions_leave_no_trace(client: Client) -> None:
    reply, shown = execute(client, "3", silent=True, user_expressions={"a": "ans^2", "b": "1/0"})
    assert (shown, reply["execution_count"]) == ([], 0)
    assert reply["user_expressions"]["a"]["data"]["text/plain"] == "9"
    assert reply["user_expressions"]["b"]["status"] == "error"
    assert result(client, "ans") == "3"


def test_completion_counts_characters(client: Client) -> None:
    outputs(client, "β = bisector([0, 0], [1, 1])")
    reply = reply_to(client, client.complete('["𝜋", β.bra, 1]', 11))
    assert (reply["matches"], reply["cursor_start"], reply["cursor_end"]) == (["branches"], 8, 11)
    assert "gcd" in reply_to(client, client.complete("gc", 99))["matches"]


def test_help_on_the_name_or_the_call_at_the_cursor(client: Client) -> None:
    def explain(code: str) -> str:
        reply = reply_to(client, client.inspect(code.replace("|", ""), code.index("|")))
        return str(reply["data"]["text/plain"]) if reply["found"] else ""

    outputs(client, "C = circle([0, 0], 1); f(u) = u^2 + 1")
    assert explain("2resul|tant(x)").startswith("resultant(f, g, x)")
    assert explain("gcd(sqrt(4), x|").startswith("gcd(f, g)")
    assert explain("C|").startswith("C is a circle") and "radius" in explain("C|")
    assert explain("f|") == "f(u) = u^2 + 1"
    assert explain("nothing|") == ""
    assert outputs(client, "gcd?")[0]["text"].startswith("gcd(f, g)")


def test_strings_and_names_keep_their_letters(client: Client) -> None:
    typeset = result(client, r'["Łódź 1", "a\\b", ж]', "text/latex")
    assert r"\text{Łódź 1}" in typeset and r"\text{a}{\backslash}\text{b}" in typeset
    assert r"\text{ж}" in typeset
