"""Annotators leave a possessive out of its idiom, as in "lost … temper". Our entries have it."""

from fstmwe.learn.annotations import Annotated
from fstmwe.learn.lessons import Lesson
from fstmwe.runtime.recognizer import Recognizer

_POSSESSIVES = {"my", "your", "his", "her", "its", "our", "their"}


def with_possessives(lesson: Lesson, recognizer: Recognizer) -> Lesson:
    """Or the model would learn that every entry with `one's` is wrong."""
    if not (isinstance(lesson.truth, Annotated) and lesson.truth.mwes):
        return lesson
    mwes, tokens = dict(lesson.truth.mwes), lesson.tagged.tokens
    for match in recognizer.matches(lesson.tagged):
        rest = tuple(at for at in match.tokens if tokens[at].form.lower() not in _POSSESSIVES)
        if rest in mwes and "one's" in match.row.text:
            mwes[match.tokens] = mwes.pop(rest)
    return lesson._replace(truth=lesson.truth._replace(mwes=mwes))
