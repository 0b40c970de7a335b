"""median.py INPUT OUTPUT: fills each hole with its column's median."""
import sys

import pandas

source, target = sys.argv[1:]
table = pandas.read_csv(source)
table.fillna(table.median(), inplace=True)
table.to_csv(target, index=False)
