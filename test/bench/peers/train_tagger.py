"""train_tagger.py TREEBANK MODEL: trains NLTK's perceptron for two rounds, so that no model need be downloaded."""
import pickle
import random
import sys

from nltk.tag.perceptron import PerceptronTagger

source, target = sys.argv[1:]
with open(source, encoding="utf-8") as file:
    blocks = file.read().strip().split("\n\n")
random.seed(1)
tagger = PerceptronTagger(load=False)
tagger.train([[tuple(line.split("\t")) for line in block.split("\n")] for block in blocks], nr_iter=2)
with open(target, "wb") as file:
    pickle.dump((tagger.model.weights, tagger.tagdict, tagger.classes), file)
