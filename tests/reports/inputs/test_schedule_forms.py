"""However a schedule was typed and saved, it gives what the clean file gives."""

import pytest

from tests.support.files import HEADINGS, ROWS, TABLE, as_csv, as_xlsx, changed

FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
NAMES = [each.partition(" [")[0] for each in HEADINGS]
UNITS = [each.partition(" [")[2].rstrip("]") for each in HEADINGS]
JAPANESE = [
    "符号",
    "工法",
    "幅 [mm]",
    "せい [mm]",
    "有効せい [mm]",
    "せん断スパン a [mm]",
    "σB [N/mm2]",
    "引張主筋",
    *HEADINGS[8:-2],
    "設計用せん断力 (kN)",
    "位置",
]


def each_cell(change, table=TABLE):
    return [[change(str(cell)) for cell in row] for row in table]


def reheaded(change):
    return [[change(each) for each in HEADINGS], *ROWS]


FORMS = {
    "title rows": [["部材リスト"], [], ["作成: ○○", "", "2026"], *TABLE],
    "empty rows and columns": [
        ["", *row[:3], "", *row[3:]] if row else []
        for row in (HEADINGS, [], ROWS[0], [], [], ROWS[1])
    ],
    "stray spaces": each_cell(lambda text: f" \u3000{text}\xa0 "),
    "full width": each_cell(lambda text: text.translate(FULL_WIDTH)),
    "thousands": changed(changed(TABLE, 1, "b", "1,000"), 2, "Q_d", "1,100.0"),
    "round brackets": reheaded(lambda text: text.replace("[", "(").replace("]", ")")),
    "full-width brackets": reheaded(lambda text: text.replace(" [", "（").replace("]", "）")),
    "composed units": reheaded(lambda text: text.replace("mm2", "㎟").replace("mm", "㎜")),
    "row of units": [NAMES, UNITS, *ROWS],
    "labelled row of units": [
        NAMES,
        ["単位", *(f"({each})" if each else "-" for each in UNITS[1:])],
        *ROWS,
    ],
    "units in cells": [
        NAMES,
        *(
            [f"{cell} {unit}".strip() for cell, unit in zip(row, UNITS, strict=True)]
            for row in ROWS
        ),
    ],
    "a cell's unit wins": changed(TABLE, 1, "D", "60 cm"),
    "members in columns": list(zip(*TABLE, strict=True)),
    "in columns with units": list(zip(NAMES, UNITS, *ROWS, strict=True)),
    "Japanese": changed(
        changed([JAPANESE, *ROWS], 1, "psr1_type", "標準型"), 2, "psr1_type", "両端先端型"
    ),
    "bars": changed(TABLE, 2, "psr1", "4－Ｄ13＠200"),
    "grade": changed(TABLE, 1, "psr1_sigma_y", "ＳＤ３４５"),
    "letter case": changed(
        reheaded(lambda text: text if text[:2] in ("d ", "D ") else text.upper()),
        1,
        "method",
        "PSR",
    ),
    "remarks": [[*row, text] for row, text in zip(TABLE, ("#担当", "=1+1", "済"), strict=True)]
    + [["※ 寸法は竣工図による"]],
    "repeated units": [NAMES, UNITS, ROWS[0], NAMES, UNITS, ROWS[1]],
    "a remark among the units": [[*NAMES, "#担当"], [*UNITS, "氏名"], *ROWS],
    "dashes": [[*row, text] for row, text in zip(TABLE, ("hook", "-", "－"), strict=True)],
    "repeated headings": [HEADINGS, ROWS[0], HEADINGS, ROWS[1]],
}


@pytest.fixture
def clean(write, results):
    found = results(write("clean.csv", as_csv(TABLE)))
    assert [verdict for verdict, *_ in found.values()] == ["OK", "NG"]
    return found


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_forms(form, suffix, clean, write, results):
    assert (
        results(write(f"m.{suffix}", (as_csv if suffix == "csv" else as_xlsx)(FORMS[form])))
        == clean
    )


@pytest.mark.parametrize("encoding", ["cp932", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize(("delimiter", "ending"), [(",", "\r\n"), ("\t", "\r"), (";", "\n")])
def test_encodings_delimiters_and_line_endings(encoding, delimiter, ending, clean, write, results):
    text = as_csv(FORMS["Japanese"], delimiter, ending)
    assert results(write("m.tsv" if delimiter == "\t" else "m.csv", text.encode(encoding))) == clean


@pytest.mark.parametrize("delimiter", ",;\t")
def test_decimal_commas(delimiter, clean, write, results):
    table = changed(
        each_cell(lambda text: text.replace(".", ",")),
        1,
        "b",
        "1.000" if delimiter == ";" else "1000",
    )
    assert results(write("m.csv", as_csv(table, delimiter))) == clean


def test_a_mark_that_could_be_either_is_refused(write, refused):
    table = [HEADINGS, changed(changed(TABLE, 1, "sigma_B", 27), 1, "a", "1,200")[1]]
    assert "cell F2" in (text := refused(write("m.csv", as_csv(table, ";"))))
    assert "decimal mark or a thousands separator" in text


@pytest.mark.parametrize(
    ("stress", "force"), [("kg/cm2", "t"), ("㎏/㎠", "tf"), ("kgf/cm²", "ton")]
)
def test_gravitational_units(stress, force, write, hokyo):
    table = changed(changed(TABLE, 0, "sigma_B", f"sigma_B [{stress}]"), 0, "Q_d", f"Q_d [{force}]")
    table = changed(changed(table, 1, "sigma_B", 280), 1, "Q_d", 50)[:2]
    (found,) = hokyo("calc", write("m.csv", as_csv(table)), "--json").json["members"]
    assert found["values"]["f_cd"]["value"] == pytest.approx(280 * 0.0980665 / 1.3)
    assert found["ratio"] * found["values"]["Q_u"]["value"] == pytest.approx(490_332.5)


def test_a_schedule_may_mix_methods(write, results):
    text = "id,method,sigma_B [N/mm2],K [mm],P_a [%],L_j [mm],b_j [mm],w,L,steps\n"
    text += "J1,wj-joint,14,2,0.204,350,200\nX1,custom,,,,,,12 kN/m,6 m,M = w*L**2/8; V = w*L/2\n"
    found = results(write("m.csv", text))
    assert found["J1"][2]["jQ_u"] == {"value": pytest.approx(196_830, rel=5e-4), "unit": "N"}
    assert [each["value"] for each in found["X1"][2].values()] == [54e6, 36e3]
