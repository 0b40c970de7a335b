"""collocations.py INPUT OUTPUT: of the pairs that occur twice or more and above chance, the 1,000 strongest."""
import itertools
import re
import sys

from nltk.collocations import BigramAssocMeasures, BigramCollocationFinder

import prose

source, target = sys.argv[1:]
finder = BigramCollocationFinder.from_documents(map(re.compile(prose.WORD).findall, prose.phrases(source)))
finder.apply_freq_filter(2)
pairs, words = finder.ngram_fd, finder.word_fd
rows = (
    f"{first},{second},{pairs[first, second]},{g2}\n"
    for (first, second), g2 in finder.score_ngrams(BigramAssocMeasures.likelihood_ratio)
    if pairs[first, second] * finder.N > words[first] * words[second]
)
with open(target, "w", encoding="utf-8") as output:
    output.write("first,second,count,g2\n")
    output.writelines(itertools.islice(rows, 1000))
