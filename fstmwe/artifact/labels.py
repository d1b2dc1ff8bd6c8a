"""What the transducer's labels mean. These numbers are part of the file format.

A character's label is its code point, so all others lie above Unicode and no character
in a user's word is special.
"""

from enum import IntEnum

EPSILON = 0

#: Stands where an expression has white space. Only a morphology has it on the surface side.
BRIDGE: int = 0x110000
#: Zero or more characters. It stays one label, since expanding it blows up determinisation.
WILDCARD: int = 0x110001
#: The word that follows is compared in any case.
CASELESS: int = 0x110002
#: Between a POS tag and a word, in the classifier.
THEN_WORD = 0x110003
#: In a morphology, any character that its sources never name: copied, or not.
IDENTITY: int = 0x110004
UNKNOWN: int = 0x110005

# Each of these leads from the start state to a region with another job than matching MWEs.
SINGLE_WORDS = 0x110010
CLASSIFIER = 0x110011
CLASSIFIER_AS_WRITTEN = 0x110012
#: The morphology, from surface to lexical forms and back.
ANALYSIS = 0x110013
GENERATION = 0x110014
#: The words of free-order entries, which lead to items, and the entries as sorted items.
FREE_WORDS = 0x110015
FREE_ENTRIES = 0x110016
#: An automaton for each token class that has an inflection restriction.
RESTRICTIONS = 0x110017

# A morphology's multi-character symbols and flag diacritics are numbered from these.
MAX_SYMBOLS = 0x60000
SYMBOL: int = 0x120000
FLAG: int = SYMBOL + MAX_SYMBOLS

#: Two labels for each feature that a restriction tests: absent, and present.
FEATURE = FLAG + MAX_SYMBOLS
MAX_FEATURES = 0x10000

# A token class is a set of (POS, word) patterns. Its number is added to one of these bases.
MAX_CLASSES = 0x100000
CLASS: int = 0x200000  # the token must be of the class; the classifier emits this label
GAP: int = CLASS + MAX_CLASSES  # any number of tokens of the class
GAP_WITH_PHRASES: int = GAP + MAX_CLASSES  # or of the patterns that go with it
ONE_WORD: int = GAP_WITH_PHRASES + MAX_CLASSES  # a schema's ?
ANY_WORDS: int = ONE_WORD + MAX_CLASSES  # a schema's *

#: Added to the number of a free-order item.
ITEM: int = 0x800000
MAX_FREE_WORDS: int = 32

#: Added to an entry's number; on the lexical side only, at the end of each of its paths.
ENTRY: int = 0x1000000


class Spelling(IntEnum):
    """What a schema component's word is compared with."""

    FORM = 0
    LEMMA = 1  # or the form, where there is no lemma
    UNANALYSED = 2  # the form, and only where there is no lemma


class PhraseClass(IntEnum):
    """The first token classes of every grammar, which a pattern can name."""

    DETERMINER = 0
    ADJECTIVE = 1
    ADVERB = 2
    NOUN = 3
    PRONOUN = 4
    VERB = 5
    JOINER = 6  # a hyphen or a genitive marker
    FUNCTION_WORD = 7  # untagged, and known not to be a noun or an adjective
