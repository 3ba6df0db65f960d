"""Makes a test of each check of the Plumbline suites in this folder. Written by `plumbline init --runner pytest`.

PLUMBLINE       the program; by default the one in the nearest node_modules, else the one on the PATH
PLUMBLINE_TIER  quick (default), full or paper; the checks of later tiers are skipped
"""
import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

FOLDER = Path(__file__).resolve().parent
TIERS = ["quick", "full", "paper"]


def fail(message):
    pytest.fail(message, pytrace=False)


def find_plumbline():
    named = os.environ.get("PLUMBLINE")
    if named:
        return shutil.which(named) or fail(f"PLUMBLINE names {named}, which is no program")
    folders = [folder / "node_modules" / ".bin" for folder in [FOLDER, *FOLDER.parents]]
    for path in [*folders, None]:
        found = shutil.which("plumbline", path=path)
        if found:
            return found
    fail("Plumbline is not in node_modules or on the PATH; install it, or set PLUMBLINE to the program")


PROGRAM = os.path.abspath(find_plumbline())


def plumbline(command, *options):
    # Given the folder by name, Plumbline never falls back on its built-in suites.
    arguments = [PROGRAM, command, ".", "--json", *options]
    done = subprocess.run(arguments, cwd=FOLDER, capture_output=True, encoding="utf-8", errors="replace")
    try:
        checks = json.loads(done.stdout)["checks"]
    except (ValueError, KeyError, TypeError):
        checks = None
    if checks is None or done.returncode not in (0, 1):
        fail(f"`plumbline {command} .` in {FOLDER} ended with status {done.returncode}:\n{done.stderr}")
    return checks, done


def reasons_to_skip():
    tier = os.environ.get("PLUMBLINE_TIER") or "quick"
    if tier not in TIERS:
        fail(f"PLUMBLINE_TIER is {tier}; it must be quick, full or paper")

    def reason(check):
        is_later = TIERS.index(check["tier"]) > TIERS.index(tier)
        return check["skip"] or (f"it needs PLUMBLINE_TIER={check['tier']}" if is_later else None)

    checks, _ = plumbline("list")
    return {check["id"]: reason(check) for check in checks} or fail(f"nothing ran: {FOLDER} has no check")


SKIPS = reasons_to_skip()


@pytest.fixture(scope="module", autouse=True)
def something_runs(request):
    """As with `plumbline verify`, skips alone are no success. The selection is judged, as workers may share it."""
    yield
    selected = [item for item in request.session.items if getattr(item, "function", None) is test_check]
    if all(SKIPS[item.callspec.params["check"]] for item in selected):
        fail("nothing ran: every selected check of Plumbline was skipped")


@pytest.mark.parametrize("check", list(SKIPS))
def test_check(check):
    if SKIPS[check]:
        pytest.skip(SKIPS[check])
    out = FOLDER / "plumbline-out" / "pytest" / check
    [result], done = plumbline("verify", "--only", check, "--out", str(out))
    if (result["id"], result["verdict"], done.returncode) != (check, "pass", 0):
        fail(f"{result['verdict']}: {result['message']}\n{done.stderr}Report: {out / 'report.html'}")
    print(result["message"])
