# cython: language_level=3
"""All that is known of a word. Texts are numbers of the vocabulary's `strings`, and tags of its
`tag_lists`. A `first_` and an `end_` are a range of other records.
"""

from fstmwe.arrays import Key, Record, Small


class Lexeme(Record):
    """A word as the input has it, with what the grammar makes of its form."""

    #: The first of the chain of its uses, if it has any.
    first_use: "Use"
    #: As the fields of `Word`.
    form: Small
    lemma: Small
    pos: Small
    feats: Small
    written: Small
    is_particle: bool
    is_guessed: bool
    #: The input's own readings, or else the morphology's, guessed if it does not know the form.
    has_own_readings: bool
    is_analysed: bool
    is_known: bool
    #: Whether an MWE of the morphology can open with it.
    goes_on: bool
    first_reading: Small
    end_reading: Small
    #: To the tagger: its scores, if it has any yet; and its tag if that is given or sure, or -1.
    first_score: Small
    end_score: Small
    sure_tag: Small
    #: Hashes for the tagger's features. The profile is the best account of the tags it can have.
    word_key: Key
    profile: Key
    shape_key: Key
    stem_key: Key
    readings_key: Key
    is_capital: bool
    #: A number for the tags that it had in training, or -1.
    seen_tags: Small


class Use(Record):
    """A lexeme under one of the tagger's tags, or under none. Its lemma follows from that."""

    number: Small
    #: The tagger's tag or -1; the lexeme's next use, if any; and the tokens that it has had.
    tag: Small
    next: "Use"
    count: Small
    #: To matching: its spellings, whose end is 0 until they are known.
    first_spelling: Small
    end_spelling: Small
    #: The first of their blank copies, which it shares with all words of the same classes.
    outline: Small
    #: A bit for each way in which it can start.
    initials: int
    #: The place of the token classes that gaps go by.
    gap_classes: Small
    #: Its targets from the start state, or -1; and how it may be divided or joined, or 0.
    opening: Small
    division: Small
    #: To semantic tagging: its tokens' tags, or -1; those before a verb, or 0; and its role there.
    usual_tags: Small
    auxiliary_tags: Small
    verbal_role: Small
    own_tags: Small
    meaning_traits: Small
    lexeme: Lexeme
    lexeme_number: Small
    lemma: Small
    pos: Small
    is_particle: bool
    is_guessed: bool
    #: Whether its POS is only the tagger's.
    is_predicted: bool
    first_reading: Small
    end_reading: Small
    first_part: Small
    end_part: Small
    #: Its items in free-order entries. The first is -1 until they are known.
    first_item: Small
    end_item: Small
    #: To the context model: the scorer that has filled these in, and its features.
    scorer: Small
    has_known_pos: bool
    may_open_name: bool
    has_capital: bool
    keeps_capital: bool
    is_shouted: bool
    is_lemma: bool
    is_joiner: bool
    is_dash: bool
    lemma_key: Key
    pos_key: Key
    ending_key: Key
    form_ending_key: Key
    shape: Small
    length: Small
    role: Small
    opens: Small
    closes: Small
    word_class: Small
    sense: Small
    capitals: Small


class StoredReading(Record):
    """A `Reading`. Its analysis is the stem and then the ending, which many share."""

    lemma: Small
    pos: Small
    tags: Small
    stem: Small
    ending: Small
