"""A released name is promised for good. `api.txt` may gain lines, and a line optional arguments."""

import pytest
from support import ROOT

import quatc
from tools import public_api, reference

pytestmark = pytest.mark.once
PROMISED = set((ROOT / "tests" / "api.txt").read_text(encoding="utf-8").splitlines())
ONE_ORDER_ONLY = {
    *("Quaternion", "QuaternionArray"),
    *("get_include", "get_num_threads", "set_num_threads", "show_config"),
}


def test_no_promised_name_has_gone_or_changed():
    assert sorted(PROMISED - set(public_api.listing())) == []


def test_no_name_is_public_by_accident():
    assert sorted(set(public_api.listing()) - PROMISED) == []


@pytest.mark.parametrize("module", public_api.MODULES, ids=lambda module: module.__name__)
def test_all_lists_what_a_module_shows(module):
    addresses = [other.__name__.rpartition(".") for other in public_api.MODULES]
    submodules = {name for parent, _, name in addresses if parent == module.__name__}
    shown = {name for name in dir(module) if not name.startswith("_")} - submodules
    assert shown == set(getattr(module, "__all__", []))


def test_xyzw_mirrors_quatc():
    signatures = {
        name: public_api.signature(value)
        for name, value in public_api.members(public_api.OWN_MODULES).items()
        if name.removeprefix("quatc.") not in ONE_ORDER_ONLY
    }
    mirrored = {n.replace(".xyzw", ""): s for n, s in signatures.items() if ".xyzw" in n}
    assert mirrored == {name: s for name, s in signatures.items() if ".xyzw" not in name}
    assert set(quatc.__all__) >= ONE_ORDER_ONLY


def test_the_reference_is_current():
    assert (ROOT / "docs" / "reference.md").read_text(encoding="utf-8") == reference.page()
