"""summarize.py INPUT OUTPUT: figures for each month and shop."""
import sys

import pandas

source, target = sys.argv[1:]
table = pandas.read_csv(source, parse_dates=["day"])
groups = table.groupby([table.day.dt.to_period("M"), "shop"])
groups.price.agg(["count", "sum", "mean", "median", "std"]).to_csv(target)
