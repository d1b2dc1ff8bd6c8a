"""An entry is read as a lexicographer means it. Brackets mark the words that must be reported."""

import pytest

from tests.support import marked_text, unmarked

CASES = {
    "look up": [
        *("She [looked] the word [up].", "She [looked] it [up].", "She [looked up] the word."),
    ],
    "take sth into account": [
        "We [took] the delay [into account].",
        "We [took into account] the delay.",
        "They will [take] the cost of the delay fully [into account].",
    ],
    "adhere to sth": ["They [adhered to] the plan.", "They [adhere] strictly [to] it."],
    "drive somebody mad": ["It [drove] me [mad].", "It [drives] somebody [mad]."],
    "blow * up": ["They [blew] the bridge [up].", "The bridge [blew up]."],
    "pull someone's leg": [
        "You are [pulling my leg].",
        "He [pulled John's leg].",
        "He [pulled] the old [man's leg].",
        "He pulled a leg off the table.",
    ],
    "make up your mind": ["She [made up her mind].", "They [made their minds up]."],
    "pride oneself on sth": ["She [prides herself on] her wit."],
    "make a decision": [
        "She [made a decision].",
        "I like the [decisions] that she [made].",
        "No [decision] has been [made].",
        "They [made] several hard [decisions].",
    ],
    "spill the beans": ["[The beans] were [spilled].", "He [spilled] all [the beans]."],
    "at (long) last": ["It came [at last].", "It came [at long last]."],
    "give (sb) a hand": ["She [gave] the old man [a hand].", "Please [give a hand]."],
    "colo(u)r blind": ["He is [colour blind].", "He is [color blind]."],
    "get/have cold feet": ["He [got cold feet].", "He [had cold feet]."],
    "turn on/switch on": ["She [switched] it [on].", "She [turned] it [on]."],
    "hit the hay (or sack)": ["We [hit the sack].", "We [hit the hay]."],
    "to bite the bullet": ["She [bit the bullet].", "I had to [bite the bullet]."],
    "to date": ["It is the best [to date].", "They date."],
    "a white elephant": ["Sell this [white elephant].", "It is [a white elephant]."],
    "a lot of": ["We have [a lot of] tea.", "The lot of the poor is hard."],
    "be over the moon": ["She [was over the moon].", "She felt [over the moon]."],
    "side effects": ["It is a [side effect].", "It has [side effects]."],
    "points of view": ["That is one [point of view]."],
    "costs an arm and a leg": ["It will [cost an arm and a leg]."],
    "long-term memory": [
        *("Her [long term memory] is good.", "Her [long-term memory] is good."),
        "Her [long–term memory] is good.",
    ],
    "mother-in-law": ["My [mother-in-law] came.", "Both [mothers-in-law] came."],
    "e-mail address": ["Send your [email address]."],
    "follow-up": ["It needs a [follow-up].", "They followed the lead up."],
    "Break a leg!": ["[Break a leg], then.", "He broke his leg."],
    "including but not limited to": ["All costs, [including], [but not limited to], fees."],
    "no pain, no gain": ["They say [no pain, no gain].", "They say [no pain no gain]."],
    "can't stand": [
        *("I [cannot stand] it.", "I [can't stand] it.", "I [couldn’t stand] it."),
        "I can stand it.",
    ],
    "fish and chips": ["We had [fish & chips].", "We had [fish and chips]."],
    "labour force": ["The [labor force] grew."],
    "C++ developer": ["We hired a [C++ developer]."],
    ".NET runtime": ["Install the [.NET runtime] now."],
    "A/B test": ["We ran an [A/B test].", "We ran a test."],
    "TCP/IP stack": ["The [TCP/IP stack] failed."],
    "client/server model": ["It uses a [client/server model]."],
    "A* search": ["We use [A* search].", "We use any search."],
    "value added tax (VAT)": ["They pay [value added tax].", "They pay [value added tax] (VAT)."],
    "VPN (virtual private network)": ["Use a [virtual private network]."],
    "chill out (informal)": ["We [chilled out]."],
    "give up + -ing": ["She [gave up] smoking."],
    "look forward to doing sth": ["I [look forward to] seeing you."],
    "climat* polic*": ["Their [climate policies] failed.", "Their [Climatic policy] failed."],
    "hold {Np} harmless": ["You will [hold] us [harmless]."],
    "not only ... but also": ["It is [not only] quite cheap [but also] good."],
    "IT support": ["Call [IT support].", "What does it support?"],
    "DNS server": ["The [dns server] is down."],
    "look at": ["I look for a seat at noon.", "She [looked at] the sky."],
    "run down": ["He ran down the stairs.", "The battery [ran down]."],
    "rely on": ["We [rely on] the rain."],
    "put up with": ["I [put up with] him.", "I put the tent up with him."],
    "access to": ["They have [access to] water."],
    "something else": ["I want [something else].", "Who else came?"],
    "to my mind": ["It is good, [to my mind].", "I changed my mind."],
    "be a man": ["He [was a man].", "I saw a man."],
    "jump through hoops": ["We [jumped through] endless [hoops]."],
    "rake over the coals": ["She [raked] him [over the coals]."],
    "light up": ["They [light up] and spell a word."],
    "come back": ["The wolves [came back] to the hills."],
    "Jitter + Domain Rotation": ["[Jitter + Domain Rotation]"],
    "clam up": ["He [clammed up].", "He [clams up]."],
    "phishing": ["It was [phishing]."],
}


@pytest.fixture(scope="module")
def grammars(build):
    """Entries that share their words go into different grammars."""
    halves = [list(CASES)[start::3] for start in range(3)]
    built = [build(txt="\n".join(each), options={"language": "en"}) for each in halves]
    return {entry: own for each, own in zip(halves, built, strict=True) for entry in each}


@pytest.mark.parametrize(("entry", "text"), [(e, text) for e in CASES for text in CASES[e]])
def test_an_entry_matches(grammars, entry, text):
    (sentence,) = grammars[entry].analyze(unmarked(text))
    assert marked_text(sentence, [mwe for mwe in sentence.mwes if mwe.entry == entry]) == text
