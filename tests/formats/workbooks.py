"""Workbooks for tests, with formulas saved as different programs save them."""

import io
import re
from zipfile import ZipFile

import openpyxl


def workbook(**sheets):
    """Return what openpyxl saves: formulas have no result."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


def edited(book, *changes):
    """Apply pairs of a pattern and its replacement to the XML of a workbook."""
    with ZipFile(io.BytesIO(book)) as old, ZipFile(data := io.BytesIO(), "w") as new:
        for name in old.namelist():
            text = old.read(name).decode()
            for pattern, replacement in changes:
                text = re.sub(pattern, replacement, text)
            new.writestr(name, text)
    return data.getvalue()


def calculated(book):
    """Save it as Excel would, if each formula is a constant such as =5 or ="a"."""
    return edited(
        book,
        (r' fullCalcOnLoad="1"', ""),
        (r'><f>"([^<]*)"</f><v ?(/>|></v>)', r' t="str"><f>"\1"</f><v>\1</v>'),
        (r"<f>([0-9.]+)</f><v ?(/>|></v>)", r"<f>\1</f><v>\1</v>"),
    )


def with_zeros(book):
    """Save it as XlsxWriter would: the result of each formula is given as 0."""
    return edited(book, (r"</f><v ?(/>|></v>)", "</f><v>0</v>"))
