"""knn.py INPUT OUTPUT: fills each hole with the mean of the five nearest rows."""
import sys

import pandas
from sklearn.impute import KNNImputer

source, target = sys.argv[1:]
table = pandas.read_csv(source)
filled = KNNImputer(n_neighbors=5).fit_transform(table)
pandas.DataFrame(filled, columns=table.columns).to_csv(target, index=False)
