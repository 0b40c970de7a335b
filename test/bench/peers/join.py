"""join.py INPUT OTHER OUTPUT: a left join on the customer."""
import sys

import pandas

source, other, target = sys.argv[1:]
pandas.read_csv(source).merge(pandas.read_csv(other), how="left", on="customer").to_csv(target, index=False)
