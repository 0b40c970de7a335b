"""How the peers read a text: near enough to Quern's way that the answers can be compared."""
import re

WORD = r"(?:mrs?|dr|st)\.|[^\W_]+(?:['-][^\W_]+)*"


def read(path):
    with open(path, encoding="utf-8") as file:
        return file.read().lower().replace("’", "'")


def paragraphs(path):
    return [part for part in re.split(r"\n[^\S\n]*\n", read(path)) if part.strip()]


def phrases(path):
    """The runs of words that no punctuation and no empty line interrupts."""
    return re.findall(rf"(?:(?:{WORD}) *\n? *)+", read(path))
