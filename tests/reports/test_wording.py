"""No wording is missing in either language."""

import ast
import random
import re
import string
import tomllib

import pytest

from calcs.engine.fields import Choice
from calcs.engine.sheet import Heading
from calcs.methods import METHODS
from reports.wording import LANGUAGES, Wording
from tests.support.files import ROOT
from tests.support.members import random_inputs, run_inputs

FILES = sorted((ROOT / "templates/wording").rglob("*.toml"))
ENTRIES = [
    (f"{section}.{key}", entry)
    for path in FILES
    for section, entries in tomllib.loads(path.read_text("utf-8")).items()
    if isinstance(entries, dict)
    for key, entry in entries.items()
]
KEYS = {key for key, _ in ENTRIES}


def blanks(text):
    return {name for _, name, _, _ in string.Formatter().parse(text) if name}


def test_every_entry_has_both_languages_with_the_same_blanks():
    for key, (japanese, english, *_) in ENTRIES:
        assert japanese.strip() and english.strip(), key
        assert blanks(japanese) == blanks(english) or key == "date.era", key
        assert not re.search("[ぁ-んァ-ン]", english) or key.startswith("work."), key


def test_every_key_that_the_code_or_a_template_names_exists():
    named = set()
    for path in [*ROOT.glob("calcs/**/*.py"), *ROOT.glob("reports/**/*.py")]:
        for call in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(call, ast.Call):
                function = ast.unparse(call.func).rpartition(".")[2]
                at = {
                    "Fault": 0,
                    "Message": 0,
                    "words": 0,
                    "out_of_scope": 0,
                    "note": 1,
                    "refusal": 1,
                }.get(function)
                if (
                    at is not None
                    and len(call.args) > at
                    and isinstance(call.args[at], ast.Constant)
                ):
                    key = call.args[at].value
                    named.add(key if "." in key else f"note.{key}")
    for path in ROOT.glob("templates/*.html"):
        named |= set(re.findall(r"""\bt\(["']([\w.]+\w)["']""", path.read_text("utf-8")))
    assert len(named) > 300 and named - KEYS == set()


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("name", METHODS)
def test_everything_that_a_method_can_put_on_a_sheet_is_worded(name, lang):
    words, rng = Wording(lang, name), random.Random(9)
    keys = {
        f"method.{key}"
        for key in ("short", "title", "summary", "caution", "limits", "unchecked", "evidence")
    }
    for field in METHODS[name].fields:
        keys.add(f"name.{field.name}")
        keys |= {f"option.{each}" for each in (field.options if isinstance(field, Choice) else ())}
    for _ in range(150):
        sheet = run_inputs(name, random_inputs(name, rng))
        keys |= {f"name.{each.name}" for each in (*sheet.steps(), *sheet.ranges)}
        keys |= {f"heading.{each.key}" for each in sheet.items if isinstance(each, Heading)}
        keys |= {f"rule.{each.key}" for each in sheet.checks}
        keys |= {f"remark.{each.remark}" for each in sheet.sources() if each.remark}
        keys |= {f"work.{each.work}" for each in sheet.sources() if each.work}
        keys |= {f"mode.{sheet.mode}"} if sheet.mode else set()
        assert all(words.say(note.message) for note in sheet.notes)
    assert [key for key in keys if not words.find(key)] == []
