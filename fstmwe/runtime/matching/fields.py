"""The records of matching. Each lies whole in an array, and is known by its place there."""

#: A target: its quality, the next of its chain or 0, and its ranges of entries and of bridges.
QUALITY, NEXT, FIRST_ENTRY, END_ENTRY, FIRST_BRIDGE, END_BRIDGE, TARGET_FIELDS = range(7)
#: A bridge: the state that it leads to; its gap's label, or 0; the initials that a word can have
#: there; and whether another gap follows.
STATE, GAP_LABEL, INITIALS, PRECEDES_GAP, BRIDGE_FIELDS = range(5)
#: A trail: a token that a match has taken, the trail before that or -1, the target that it reached,
#: and the quality and number of the words so far.
TOKEN, EARLIER, TARGET, TRAIL_QUALITY, LENGTH, TRAIL_FIELDS = range(6)
#: A temporal bridge that a gap has kept alive: its bridge, its trail, the tokens in the gap so
#: far, and the chunker's states after them.
WAITING_BRIDGE, TRAIL, GAP_LENGTH, CHUNKER_STATES, WAITING_FIELDS = range(5)
