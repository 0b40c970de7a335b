"""workbook.py INPUT OUTPUT: reads the first sheet in openpyxl's fastest mode, and counts its rows and holes."""
import json
import sys

import openpyxl

source, target = sys.argv[1:]
header, *rows = openpyxl.load_workbook(source, read_only=True).active.iter_rows(values_only=True)
missing = sum(len(header) - sum(value is not None for value in row) for row in rows)
with open(target, "w") as output:
    json.dump({"rows": len(rows), "missing": missing}, output)
