import pytest
from support import ROOT, run_python


@pytest.mark.once
def test_the_committed_polynomials_are_what_the_script_derives():
    derived = run_python(ROOT / "tools" / "derive_polynomials.py", PYTHONUTF8="1").stdout
    assert derived == (ROOT / "src" / "math" / "polynomials.pxd").read_text(encoding="utf-8")
