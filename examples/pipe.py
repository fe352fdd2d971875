#!/usr/bin/env python3
"""Exchanges a word at a time with one rscover process. It needs the package: pip install ."""
import rscover

if __name__ == "__main__":
    code = rscover.Code(q=7, n=6, k=2)
    word = [1, 1, 1, 4, 5, 2]
    for _ in range(3):  # each word depends on the answer before it
        answer = code.cover(word, decoder="gs")
        codeword = answer.codeword.tolist()
        print(word, "->", codeword, "at distance", answer.distance)
        word = [(a * a + b) % 7 for a, b in zip(codeword, word)]
