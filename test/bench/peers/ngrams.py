"""ngrams.py INPUT OUTPUT: the phrases of one to three words that occur twice or more, the commonest first."""
import sys

from sklearn.feature_extraction.text import CountVectorizer

import prose

source, target = sys.argv[1:]
vectorizer = CountVectorizer(ngram_range=(1, 3), token_pattern=prose.WORD, lowercase=False)
counts = vectorizer.fit_transform(prose.phrases(source)).sum(axis=0).A1.tolist()
rows = [(-counts[column], ngram) for ngram, column in vectorizer.vocabulary_.items() if counts[column] >= 2]
with open(target, "w", encoding="utf-8") as output:
    output.write("ngram,size,count\n")
    output.writelines(f"{ngram},{ngram.count(' ') + 1},{-count}\n" for count, ngram in sorted(rows))
