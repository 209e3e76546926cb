"""The ten commonest words of a file, as examples/word-frequencies.lgt finds them."""
import sys
from collections import Counter
from heapq import nsmallest
from itertools import chain

with open(sys.argv[1], encoding="utf-8") as file:
    counts = Counter(chain.from_iterable(map(str.split, map(str.lower, file))))
for word, count in nsmallest(10, counts.items(), key=lambda entry: (-entry[1], entry[0])):
    print(f"{count:7} {word}")
