"""Prepositions fused with articles, for text whose language no treebank has described."""

# Each is its form and its words. Where languages differ, a word has one spelling for each.
_TABLE = """
    al=a+el/il  del=de/di+el/il
    au=à+le  aux=à+les  du=de+le  des=de+les
    als=a+els  dels=de+els  pel=per+el  pels=per+els
    ao=a+o  aos=a+os  à=a+a  às=a+as  do=de+o  dos=de+os  da=de+a  das=de+as
    no=em+o  nos=em+os  na=em+a  nas=em+as  num=em+um  numa=em+uma  dum=de+um  duma=de+uma
    pelo=por+o  pelos=por+os  pela=por+a  pelas=por+as
    am=an+dem  ans=an+das  aufs=auf+das  beim=bei+dem  durchs=durch+das  fürs=für+das
    im=in+dem  ins=in+das  übers=über+das  ums=um+das  unterm=unter+dem  vom=von+dem
    vorm=vor+dem  zum=zu+dem  zur=zu+der
"""
_ITALIAN_PREPOSITIONS = {"a": "a", "da": "da", "de": "di", "ne": "in", "su": "su"}
_ITALIAN_ARTICLES = {"l": "il", "i": "i", "gli": "gli", "ll'": "l'"}
_ITALIAN_ARTICLES |= {"llo": "lo", "lla": "la", "lle": "le"}

CONTRACTIONS: dict[str, list[list[str]]] = {
    start + end: [[preposition], [article]]
    for start, preposition in _ITALIAN_PREPOSITIONS.items()
    for end, article in _ITALIAN_ARTICLES.items()
} | {
    form: [word.split("/") for word in words.split("+")]
    for form, _, words in (each.partition("=") for each in _TABLE.split())
}
