"""The examples in the docstrings and in the manual."""

import doctest
import re
from pathlib import Path

import pytest

import rootwise

TOP = Path(__file__).parents[2]


def check(name, text, names):
    test = doctest.DocTestParser().get_doctest(text, names, name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted and not failed


@pytest.mark.parametrize("name", ["Root", *(name for name in rootwise.__all__ if name.islower())])
def test_each_function_has_an_example_that_holds(name):
    check(name, getattr(rootwise, name).__doc__, {"rootwise": rootwise})


def test_the_package_has_one_too():
    check("rootwise", rootwise.__doc__, {})


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/migrating.md"])
def test_the_manual_is_true(page):
    blocks = re.findall(r"```pycon\n(.*?)```", (TOP / page).read_text("utf-8"), re.DOTALL)
    check(page, "\n".join(blocks), {})
