"""What an engineer may type for the name of a method, an input or a choice."""

from functools import cache, lru_cache

from calcs.engine.faults import Fault, nearest
from calcs.engine.fields import Choice
from calcs.engine.units import narrow
from calcs.methods import METHODS, custom
from reports.wording import spellings

METHOD_NAMES = (*METHODS, custom.NAME)
ALL_INPUTS = frozenset(name for method in METHODS.values() for name in method.field)


def _folded(text: str) -> str:
    return "".join(narrow(text).casefold().split())


def method_name(text: str) -> str:
    if (name := narrow(text).lower().replace("_", "-")) in METHOD_NAMES:
        return name
    for known in METHOD_NAMES:
        if _folded(text) in map(_folded, spellings(known, "method.short")):
            return known
    raise Fault(
        "field.method", found=text, known=", ".join(METHOD_NAMES), hint=nearest(name, METHOD_NAMES)
    )


@cache
def _labels(method: str) -> dict[str, list[str]]:
    """Each loose spelling, with the inputs that it could mean."""
    labels: dict[str, list[str]] = {}
    for name in METHODS[method].field:
        greek = name.replace("sigma", "σ").replace("gamma", "γ").replace("theta", "θ")
        for label in dict.fromkeys(
            map(_folded, (name, greek, greek.replace("_", ""), *spellings(method, f"name.{name}")))
        ):
            labels.setdefault(label, []).append(name)
    return labels


@lru_cache(maxsize=4096)
def input_name(method: str, typed: str) -> str | None:
    """The input meant by `b`, `B`, `幅` or `幅 b`; None if the method has none such."""
    fields, name = METHODS[method].field, narrow(typed)
    label, _, last = name.rpartition(" ")
    if name in fields:
        return name
    labelled = _labels(method).get(_folded(label), [])
    if named := [each for each in labelled if each.casefold() == last.casefold()]:
        return named[0]
    if last in fields and not label.isascii() and not labelled:  # the engineer's own label
        return last
    # `d` is never taken for `D`: it is an input in its own right, if not of this method.
    matches = [] if name in ALL_INPUTS else _labels(method).get(_folded(name), [])
    if len(matches) > 1:
        raise Fault("field.ambiguous", names=", ".join(matches))
    return matches[0] if matches else None


def option(method: str, field: Choice, text: str) -> str:
    """`標準型` as `standard`. Anything unknown is passed on, for the field to refuse."""
    for known in field.options:
        if _folded(text) in map(_folded, spellings(method, f"option.{known}")):
            return known
    return text
