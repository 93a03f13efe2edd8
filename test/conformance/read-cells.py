"""Prints, as JSON, the filled cells and the tables of each worksheet of a workbook, as openpyxl reads them."""
import datetime, json, sys, warnings
import openpyxl

warnings.simplefilter("ignore")


def plain(value):
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return "%02d:%02d:%02d" % (*divmod(minutes, 60), seconds)
    return value.isoformat(timespec="seconds") if isinstance(value, (datetime.datetime, datetime.time)) else str(value)


def describe(sheet):
    tables = [
        {
            "ref": table.ref,
            "names": [column.name for column in table.tableColumns],
            "headings": [cell.value for cell in sheet[table.ref][0]],
        }
        for table in sheet.tables.values()
    ]
    return {"rows": list(sheet.values), "tables": tables}


book = openpyxl.load_workbook(sys.argv[1], data_only=True)
json.dump({sheet.title: describe(sheet) for sheet in book.worksheets}, sys.stdout, default=plain)
