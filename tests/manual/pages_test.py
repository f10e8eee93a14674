"""Runs what the manual shows, each page in a folder of its own, from top to bottom.

In a `console` block a line that begins with `$ ` is a command, and the lines up to the next are what it prints.
A command that fails must be followed by `$ echo $?`. A `python` block is a doctest. In both, `...` stands for any
text. A block under the line `<!-- data/NAME -->` quotes that file.
"""
import doctest
import os
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PROGRAMS = Path(os.environ["ROOTPATH_PROGRAMS"]).resolve()
PAGES = ["README.md", "docs/tutorial.md", "docs/examples.md", "docs/library.md", "docs/python.md"]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def run_console(block):
    steps = re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE)
    assert steps
    status = 0
    for command, shown in steps:
        assert status == 0 or command == "echo $?"
        ran = subprocess.run(["bash", "-o", "pipefail", "-c", f"(exit {status}); {command}"], text=True, timeout=600,
                             stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        assert doctest.OutputChecker().check_output(shown, ran.stdout, FLAGS), f"$ {command}\n{ran.stdout}"
        status = ran.returncode
    assert status == 0


def run_python(block, names, page):
    test = doctest.DocTestParser().get_doctest(block, names, page, page, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False)
    assert attempted and not failed
    names.update(test.globs)


@pytest.mark.parametrize("page", PAGES)
def test_a_page_shows_what_happens(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{PROGRAMS}:{os.environ['PATH']}")
    Path("data").symlink_to(ROOT / "data")
    Path("build").symlink_to(PROGRAMS)
    names = {}
    blocks = re.findall(r"^(?:<!-- (\S+) -->\n)?```(\w*)\n(.*?)^```", (ROOT / page).read_text(), re.MULTILINE | re.DOTALL)
    assert blocks
    for quoted, language, block in blocks:
        if quoted:
            assert block in (ROOT / quoted).read_text()
        elif language == "console":
            run_console(block)
        elif language == "python":
            run_python(block, names, page)


def test_links_lead_somewhere():
    broken = []
    for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
        prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.DOTALL)
        for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
            target = page.parent / name if name else page
            titles = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE) if anchor and target.exists() else []
            if not target.exists() or anchor not in ["", *(re.sub(r"[^\w -]", "", t.lower()).replace(" ", "-") for t in titles)]:
                broken.append(f"{page.name}: {name}#{anchor}")
    assert not broken
