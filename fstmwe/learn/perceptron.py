# cython: language_level=3
"""An averaged perceptron in whole numbers, so that every machine learns the same weights."""

from fstmwe.arrays import Ints, NumberTable

# Stored weights are whole numbers of these parts of an update.
_PARTS: int = 10


class Perceptron:
    def __init__(self, classes: int, margin: int, dropped_percent: int) -> None:
        """Leaving features out at random makes the others learn to do without them."""
        self._classes, self._margin, self._dropped = classes, margin, dropped_percent
        self._rows, self._keys = NumberTable(), Ints()
        # For each row and class: its weight, and the sum of its updates times their steps.
        self._weights, self._timed = Ints(), Ints()
        self._scores, self._kept, self._kept_rows = Ints(), Ints(), Ints()
        self._step: int = 1
        self._random: int = 1

    def learn(self, keys: Ints, right: int) -> int:
        """Gives the class that it would have chosen before."""
        self._scores.fill(self._classes, 0)
        self._kept.size = 0
        scores, classes, weights = self._scores.at, self._classes, self._weights.at
        for index in range(keys.size):
            self._random = (self._random * 1_103_515_245 + 12_345) & 0x7FFF_FFFF
            if (self._random >> 12) % 100 >= self._dropped:
                self._kept.append(keys.at[index])
        # In loops of their own, the waits for memory overlap.
        self._kept_rows.resize(self._kept.size, 0)
        rows = self._kept_rows.at
        for index in range(self._kept.size):
            rows[index] = self._rows.get(self._kept.at[index])
        for index in range(self._kept.size):
            row = rows[index]
            for each in range(classes if row >= 0 else 0):
                scores[each] += weights[row + each]
        rival: int = -1
        for each in range(self._classes):
            if each != right and (rival < 0 or scores[each] > scores[rival]):
                rival = each
        self._step += 1
        if rival >= 0 and scores[right] - scores[rival] <= self._margin:
            for index in range(self._kept.size):
                self._update(self._kept.at[index], right, rival)
        return right if rival < 0 or scores[right] > scores[rival] else rival

    def _update(self, key: int, right: int, rival: int) -> None:
        row = self._rows.get(key)
        if row < 0:
            row = self._weights.size
            self._rows.put(key, row)
            self._keys.append(key)
            self._weights.resize(row + self._classes, 0)
            self._timed.resize(row + self._classes, 0)
        self._weights.at[row + right] += 1
        self._timed.at[row + right] += self._step
        self._weights.at[row + rival] -= 1
        self._timed.at[row + rival] -= self._step

    def averaged(self, least: int) -> dict[int, dict[int, int]]:
        """By key and class. A weight below `least` parts of an update is left out."""
        found: dict[int, dict[int, int]] = {}
        for at in range(self._weights.size):
            total: int = self._weights.at[at] * self._step - self._timed.at[at]
            weight: int = (2 * _PARTS * total + self._step) // (2 * self._step)
            if weight >= least or weight <= -least:
                found.setdefault(self._keys.at[at // self._classes], {})[at % self._classes] = (
                    weight
                )
        return found
