import calendar
import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st
from num2words import num2words

import fstmwe
from tests.support import tokens, words_of


def values(grammar, text):
    (sentence,) = grammar.analyze(text)
    return [(mwe.tags[0], mwe.value) for mwe in sentence.mwes if mwe.value]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("on the third of March 2021", [("DATE", "2021-03-03")]),
        ("March 3, 2021", [("DATE", "2021-03-03")]),
        ("May 5th", [("DATE", "--05-05")]),
        ("June nineteen eighty-four", [("DATE", "1984-06")]),
        ("29 February 2024", [("DATE", "2024-02-29")]),
        ("February 30, 2021", []),
        ("you may 2", []),
        ("two hundred and forty-five", [("NUMBER", "245")]),
        ("two hundred forty - five", [("NUMBER", "245")]),
        ("1.5 million", [("NUMBER", "1500000")]),
        ("three point one four", [("NUMBER", "3.14")]),
    ],
)
def test_english(english, text, expected):
    assert values(english, text) == expected


@given(st.integers(100, 10**13))
def test_english_numbers_agree_with_num2words(english, number):
    assert values(english, num2words(number).replace(",", "")) == [("NUMBER", str(number))]


@given(st.dates(datetime.date(1000, 1, 1), datetime.date(2999, 12, 31)), st.integers(0, 3))
def test_english_dates_agree_with_the_calendar(english, date, style):
    month, nth = calendar.month_name[date.month], num2words(date.day, to="ordinal")
    days = [
        f"{month} {date.day},",
        f"{date.day} {month}",
        f"the {nth} of {month}",
        f"{month} {nth}",
    ]
    assert values(english, f"{days[style]} {date.year}") == [("DATE", date.isoformat())]


@pytest.mark.parametrize(
    ("text", "value", "case"),
    [
        ("2004ko uztailaren 26an", "2004-07-26", "Ine"),
        ("1995eko martxoaren 11n", "1995-03-11", "Ine"),
        ("urriaren 5etik", "--10-05", "Abl"),
        ("bi mila eta lauko maiatzean", "2004-05", "Ine"),
        ("berrehun eta berrogeita bost", "245", None),
        ("hogeita hamarrekin", "30", "Com"),
        ("mila bederatziehun eta laurogeita hamabi", "1992", None),
    ],
)
def test_basque(text, value, case):
    (sentence,) = fstmwe.load("eu").analyze(text)
    (mwe,) = sentence.mwes
    assert words_of(sentence) == [text]
    assert (mwe.value, mwe.feats.get("Case"), mwe.unambiguous) == (value, case, True)


def test_the_last_words_own_features_go_to_the_whole():
    last = fstmwe.Token("26an", "26", "NUM", feats={"Number": "Sing"})
    (mwe,) = fstmwe.load("eu").analyze_tokens([*tokens("2004ko uztailaren"), last]).mwes
    assert mwe.feats == {"Case": "Ine", "Number": "Sing"}
