"""The `hokyo` command. A command's module is imported only when it runs, so help is instant."""

import argparse
import os
import re
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from typing import Any, NoReturn

from reports.commands import complain
from reports.problems import InputError
from reports.terminal import tell, tolerate_any_console
from reports.version import __version__
from reports.wording import LANGUAGES, Wording

_ARGPARSE = {
    "the following arguments are required": "required",
    "unrecognized arguments": "unknown",
}


class _Parser(argparse.ArgumentParser):
    def __init__(self, words: Wording, **settings: Any) -> None:
        super().__init__(add_help=False, allow_abbrev=False, **settings)
        self.words = words
        self._positionals.title, self._optionals.title = (
            words("usage.arguments"),
            words("usage.options"),
        )
        self.takes("-h", "--help", about="help", action="help")
        self.takes("--lang", about="lang", choices=LANGUAGES, default=argparse.SUPPRESS)

    def takes(self, *names: str, about: str, **settings: Any) -> None:
        self.add_argument(*names, help=self.words(f"help.{about}").replace("%", "%%"), **settings)

    def writes(self, *, required: bool) -> None:
        self.takes("-o", "--output", about="output", type=Path, metavar="DIR", required=required)
        self.takes(
            "--format",
            about="format",
            type=self._formats,
            default=("pdf", "html"),
            metavar="pdf,html",
        )

    def _formats(self, text: str) -> tuple[str, ...]:
        formats = tuple(each.strip() for each in text.lower().split(","))
        if not set(formats) <= {"pdf", "html"}:
            raise argparse.ArgumentTypeError(self.words("usage.format", found=text))
        return formats

    def tolerance(self, text: str) -> float:
        found = re.fullmatch(r"(\d+\.?\d*|\.\d+) ?[%％]|0", text.strip())
        if not found or float(found[1] or 0) > 20:
            raise argparse.ArgumentTypeError(self.words("usage.tolerance", found=text))
        return float(found[1] or 0) / 100

    def format_help(self) -> str:
        return super().format_help().replace("usage: ", self.words("usage.prefix"), 1)

    def error(self, message: str) -> NoReturn:
        english, _, names = message.partition(": ")
        text = (
            self.words(f"usage.{_ARGPARSE[english]}", names=names)
            if english in _ARGPARSE
            else message
        )
        tell(self.format_usage().replace("usage: ", self.words("usage.prefix"), 1).rstrip())
        tell(self.words("run.error") + text)
        sys.exit(2)


def _parser(words: Wording) -> _Parser:
    parser = _Parser(
        words, prog="hokyo", description=words("help.hokyo"), epilog=words("help.status")
    )
    parser.takes("--version", about="version", action="version", version=f"hokyo {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND", prog="hokyo")

    def command(name: str) -> _Parser:
        about = words(f"help.{name}")
        return commands.add_parser(name, words=words, help=about, description=about)

    report = command("report")
    report.takes("input", about="input", type=Path, metavar="INPUT")
    report.writes(required=True)
    report.takes("--compact", about="compact", action="store_true")
    report.takes("--templates", about="templates", type=Path, metavar="DIR")
    report.takes("--watch", about="watch", action="store_true")

    calc = command("calc")
    calc.takes("input", about="input", type=Path, metavar="INPUT")

    command("methods").takes("name", about="method", nargs="?", metavar="NAME")

    new = command("new")
    new.takes("folder", about="output", type=Path, metavar="DIR")
    new.takes("--method", about="new_method", action="append", metavar="NAME")

    command("validate").writes(required=True)

    verify = command("verify")
    verify.takes("report", about="pdf", type=Path, metavar="REPORT.pdf")
    verify.takes("--extract", about="extract", type=Path, metavar="DIR")

    diff = command("diff")
    diff.takes("old", about="side", type=Path, metavar="OLD")
    diff.takes("new", about="side", type=Path, metavar="NEW")
    diff.writes(required=False)

    check = command("check")
    check.takes("input", about="input", type=Path, metavar="INPUT")
    check.takes("hand", about="hand", type=Path, metavar="HAND")
    check.writes(required=False)
    check.takes("--tolerance", about="tolerance", type=check.tolerance, metavar="1%")
    check.takes("--blank", about="blank", action="store_true")

    for each in (calc, verify, check):
        each.takes("--json", about="json", action="store_true")
    return parser


def _language(arguments: Sequence[str]) -> str:
    """Wanted before the arguments are parsed, as help and usage errors are in it too."""
    asked = re.findall(r"\0--lang[=\0](\w+)", "\0" + "\0".join(arguments))
    return next(
        (each for each in (*asked[::-1], os.environ.get("HOKYO_LANG")) if each in LANGUAGES), "ja"
    )


def main(argv: Sequence[str] | None = None) -> int:
    tolerate_any_console()
    arguments = sys.argv[1:] if argv is None else argv
    words = Wording(_language(arguments))
    try:
        options = _parser(words).parse_args(arguments, argparse.Namespace(lang="ja"))
    except SystemExit as stop:
        return 2 if stop.code else 0
    try:
        needs_attention = import_module(f"reports.commands.{options.command}").run(options, words)
        sys.stdout.flush()
    except InputError as error:
        complain(error, words)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader, such as `head`, has gone; flushing at exit would fail too
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except Exception as error:
        if os.environ.get("HOKYO_DEBUG"):
            raise
        tell(words("run.error") + words("run.internal", reason=repr(error)))
        return 2
    return 1 if needs_attention else 0
