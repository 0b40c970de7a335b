"""median_polars.py INPUT OUTPUT: fills each hole with its column's median."""
import sys

import polars

source, target = sys.argv[1:]
polars.read_csv(source).select(polars.all().fill_null(polars.all().median())).write_csv(target)
