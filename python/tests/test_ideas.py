"""Constraints, counts, trial words and one's own functions."""
import concurrent.futures
import unittest

import numpy as np

import rscover

SIZES = {"q": 11, "n": 10, "k": 3, "trials": 200, "seed": 4}


def like_bw(code, words):
    return code.cover(words, decoder="bw")


def zeros(code, words):
    return np.zeros_like(words)


class Constraints(unittest.TestCase):
    code = rscover.Code(q=11, n=10, k=3)
    words = rscover.words(q=11, n=10, trials=100, seed=4)

    def test_an_order_is_a_permutation_of_the_code(self):
        orders = np.random.default_rng(1).permuted(np.tile(np.arange(10), (100, 1)), axis=1)
        got = self.code.cover(self.words, decoder="gs:2", order=orders)
        for i in 0, 57:
            kept = orders[i][::-1]
            want = rscover.Code(q=11, k=3, n=10, points=kept + 1).cover(self.words[i, kept], "gs", multiplicity=2)
            self.assertEqual((got.message[i].tolist(), got.punctures[i]), (want.message.tolist(), want.punctures))

    def test_locked_stay_and_erased_do_not_count(self):
        locked = np.zeros((100, 10), bool)
        locked[np.arange(100), np.arange(100) % 8] = True
        got = self.code.cover(self.words, locked=locked, erasures=[8, 9])
        np.testing.assert_array_equal(got.codeword[locked], self.words[locked])
        np.testing.assert_array_equal(got.distance, (got.codeword != self.words)[:, :8].sum(axis=1))

    def test_a_fault_names_its_word(self):
        for keywords in ({"order": np.array([[1, 2], [3, 3]])}, {"order": [[1], [10]]}, {"locked": [[], [0, 1, 2, 3]]},
                         {"locked": [[1], [2]], "erasures": [2]}, {"erasures": [[], list(range(8))]}):
            with self.subTest(keywords), self.assertRaisesRegex(ValueError, "^word 1: "):
                self.code.cover(self.words[:2], **keywords)

    def test_counts_are_those_of_the_lists(self):
        lists = self.code.decode(self.words, radius=6)
        want = [np.bincount([m.distance for m in matches], minlength=7) for matches in lists]
        np.testing.assert_array_equal(self.code.count(self.words, radius=6), want)

    def test_infinity_forbids(self):
        costs = np.zeros((10, 11))
        costs[0, :10] = np.inf
        self.assertEqual(self.code.soft(costs).codeword[0], 10)

    def test_dequantize_has_the_gain(self):
        h = np.random.default_rng(2).normal(size=(10, 2)) @ [1, 1j]
        r = self.code.quantize(h)
        self.assertAlmostEqual(abs(np.vdot(self.code.dequantize(r.message), h)) ** 2 / 10 / np.vdot(h, h).real, r.gain)


def test_a_code_from_its_matrix():
    code = rscover.Code(q=256, matrix=np.array([[1, 0, 0, 1, 1], [0, 1, 0, 1, 2], [0, 0, 1, 1, 4]]))
    assert code.encode([5, 6, 7]).tolist() == rscover.Code(code="raid6", k=3).encode([5, 6, 7]).tolist()


def test_digits_and_bytes_in_an_extension():
    plain = rscover.Code(q="babybear^4", n=6, k=2)
    code = rscover.Code(q="babybear^4", n=6, k=2, digits=True, little_endian=True)
    word = code.encode([[1, 2, 3, 4], [0, 1, 0, 0]])
    assert word.shape == (6, 4) and word[2].tolist() == [1, 5, 3, 4]
    assert plain.encode([0, 2013265921])[2] == 3 * 2013265921
    word[0] = 7
    assert code.decode(word.astype("<u4").tobytes())[0].message.tolist() == [[1, 2, 3, 4], [0, 1, 0, 0]]
    rows = rscover.simulate(q="babybear^4", n=6, k=2, trials=5, decoder=["bw", like_bw])
    assert [row["mean_distance"] for row in rows] == [4, 4]


class Functions(unittest.TestCase):
    def test_they_meet_the_same_words(self):
        bw, mine, zero = rscover.simulate(decoder=["bw", like_bw, ("nought", zeros)], **SIZES)
        self.assertEqual((mine["decoder"], zero["decoder"]), ("like_bw", "nought"))
        self.assertEqual((bw["mean_distance"], bw["mean_punctures"]), (mine["mean_distance"], mine["mean_punctures"]))
        self.assertAlmostEqual(zero["mean_distance"], np.count_nonzero(rscover.words(11, 10, 200, seed=4)) / 200)

    def test_on_an_executor(self):
        with concurrent.futures.ThreadPoolExecutor(2) as pool:
            rows = rscover.simulate(decoder=[zeros, "gs:2"], executor=pool, shards=3, **SIZES)
        self.assertEqual(rows, rscover.simulate(decoder=[zeros, "gs:2"], **SIZES))

    def test_faults(self):
        for function, text in (lambda code, words: words, "faulty coverer"), (lambda code, words: [], "0 for"):
            with self.assertRaisesRegex(ValueError, text):
                rscover.simulate(decoder=function, **SIZES)
        with self.assertRaises(ZeroDivisionError):
            rscover.simulate(decoder=lambda code, words: 1 // 0, **SIZES)
        with self.assertRaisesRegex(ValueError, "symmetry"):
            rscover.simulate(q=7, n=6, k=2, decoder=zeros, exact=True)
