#!/usr/bin/env python3
"""Keeps one rscover process open, and exchanges a word at a time with it."""
import json
import subprocess


class RSCover:
    """RSCover("cover", "-q", 7, "-k", 2), in a with block, is a function from a word to its answer."""

    def __init__(self, *arguments):
        command = ["rscover", *map(str, arguments), "--format", "jsonl"]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def __call__(self, word):
        """None in a word is an erasure."""
        print(*("?" if symbol is None else symbol for symbol in word), file=self.process.stdin, flush=True)
        answer = self.process.stdout.readline()
        if not answer:
            raise RuntimeError(f"rscover exited with code {self.process.wait()}; the cause is on standard error")
        return json.loads(answer)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.communicate()


if __name__ == "__main__":
    with RSCover("cover", "-q", 7, "-k", 2, "--decoder", "gs") as cover:
        word = [1, 1, 1, 4, 5, 2]
        for _ in range(3):  # each word depends on the answer before it
            answer = cover(word)
            print(word, "->", answer["codeword"], "at distance", answer["distance"])
            word = [(a * a + b) % 7 for a, b in zip(answer["codeword"], word)]
