"""tag.py MODEL INPUT OUTPUT: tags a file of one token a line, with an empty line after each sentence."""
import pickle
import sys

from nltk.tag.perceptron import PerceptronTagger

model, source, target = sys.argv[1:]
tagger = PerceptronTagger(load=False)
with open(model, "rb") as file:
    tagger.model.weights, tagger.tagdict, tagger.classes = pickle.load(file)
tagger.model.classes = tagger.classes
with open(source, encoding="utf-8") as file, open(target, "w", encoding="utf-8") as output:
    for sentence in file.read().strip().split("\n\n"):
        output.writelines(f"{word}\t{tag}\n" for word, tag in tagger.tag(sentence.split("\n")))
        output.write("\n")
