"""The thresholds that were tuned on development data, rather than fitted or derived.

Look at them again after the parser changes. Sizes of caches and batches change no result, and stay
beside their code.
"""

import math
from typing import NamedTuple

# Classes of words
MIN_SHARE = 0.15  # of a word's uses must lie below a class for the word to fit it

# Unknown nouns that borrow classes; measured by benchmarks/borrowing.py
MIN_CONTEXTS = 4  # that a noun needs in order to have neighbours
NEIGHBOURS = 10  # are stored for each
MIN_LENDERS = 2  # of them must be in a class
AGREEMENT = 0.7  # and have this share of the summed similarity

# Candidate heads
PARSER_CUTOFF = math.log(0.01)  # a head that the parser finds likelier than this is a candidate
MAX_NEARBY = 5  # so are this many words to the left
HOPELESS = -5.0  # unless their log probability is lower than this
UNLIKELY = -3.0  # or than this, if their frames are no heavier than those of the parser's head,
LONG_SENTENCE = 18  # in a sentence of this many words or more
NEIGHBOURHOOD = 7  # words within which dk:pairedWith looks for the other preposition


class Mix(NamedTuple):
    """What each network's odds count for beside the frames' weights, which count once."""

    trust: float  # the parser's, for a head
    trust_when_short: float  # the same, in a sentence of SHORT_SENTENCE words or fewer
    head_clues: float
    senses: float  # the parser's, for a sense
    sense_clues: float
    slope: float  # these two turn a sense's log odds into those of `confidence`
    intercept: float


# Measured by benchmarks/mixing.py
SMALL_MIX = Mix(3.0, 1.2, 1.0, 1.5, 1.0, 0.62, 0.07)
LARGE_MIX = Mix(5.0, 1.0, 1.0, 4.0, 0.0, 0.52, 0.05)
SHORT_SENTENCE = 8  # words
SENSE_DAMPING = 2.0  # the parser's log odds against a sense grow only slowly beyond this

# The default network's second opinion within the large parser
SMALL_SHARE = 0.3  # of each head's log probability
SMALL_TAG_VOTE = 2.5  # log odds for its tag

# The vote that settles close calls; measured by benchmarks/blending.py
VOTE = 0.5  # in log odds
TOO_SHORT_TO_VOTE = 12  # words. The voter learnt from news, and misleads in everyday sentences

# Another parser's heads; measured by benchmarks/other_parsers.py
MARGIN = 8.0  # the lead that a rival head needs, in log odds
FULLY_TRUSTED = 30  # words; the margin shrinks in shorter sentences
