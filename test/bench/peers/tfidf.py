"""tfidf.py INPUT OUTPUT: the tf-idf of each word of each paragraph, a line each."""
import sys

from sklearn.feature_extraction.text import TfidfVectorizer

import prose

source, target = sys.argv[1:]
vectorizer = TfidfVectorizer(token_pattern=prose.WORD, lowercase=False)
matrix = vectorizer.fit_transform(prose.paragraphs(source))
cells = [f",{column},{term}," for column, term in enumerate(vectorizer.get_feature_names_out())]
with open(target, "w", encoding="utf-8") as output:
    output.write("document,index,term,value\n")
    for number, (start, end) in enumerate(zip(matrix.indptr, matrix.indptr[1:]), 1):
        row = zip(matrix.indices[start:end].tolist(), matrix.data[start:end].tolist())
        output.write("".join([f"{number}{cells[column]}{weight:.9f}\n" for column, weight in row]))
