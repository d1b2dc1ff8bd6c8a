import json
from collections.abc import Iterator
from typing import Any

import click

from fstmwe.cli.streams import encoding_option, write_lines
from fstmwe.corpus.escaping import visible
from fstmwe.files import assuming

_MEASURES = {"mwe": "MWE-based", "token": "token-based", "link": "link-based"}
_MEASURES |= {"words": "words", "sentences": "sentences", "upos": "UPOS", "lemmas": "lemmas"}


@click.command()
@click.argument("gold", metavar="GOLD", type=click.Path(readable=False))
@click.argument("predicted", metavar="PREDICTED", type=click.Path(readable=False))
@click.option(
    "--train",
    multiple=True,
    metavar="TRAIN.cupt",
    help="Also score seen and unseen MWEs apart. Can be repeated.",
)
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
@encoding_option
def evaluate(
    gold: str, predicted: str, train: tuple[str, ...], as_json: bool, encoding: str | None
) -> None:
    """Score predicted MWEs, words, sentences, UPOS and lemmas against gold ones.

    \b
    Example:
      fstmwe evaluate test.cupt predicted.cupt --train train.cupt
    """
    import fstmwe.learn

    with assuming(encoding):
        results = fstmwe.learn.evaluate(gold, predicted, train)
    write_lines([json.dumps(results, ensure_ascii=False)] if as_json else _table(results))


def _table(results: dict[str, Any]) -> Iterator[str]:
    rows = [(title, results[name]) for name, title in _MEASURES.items() if name in results]
    count = len(rows)
    for name in ("continuity", "seen", "category"):
        rows += ((f"  {visible(kind)}", scores) for kind, scores in results.get(name, {}).items())
    width = max(len(title) for title, _ in rows)
    yield f"{'':{width}}  precision  recall      F1  predicted     gold"
    for title, scores in [rows[0], *rows[count:], *rows[1:count]]:
        precision, recall, f1, predicted, gold = scores.values()
        shares = f"{100 * precision:9.2f}  {100 * recall:6.2f}  {100 * f1:6.2f}"
        yield f"{title:{width}}  {shares}  {predicted:9}  {gold:7}"
