"""Shrinks a program while it keeps showing a fault. Knows only lines and brackets, so it serves both languages."""

import re

OPENERS, CLOSERS = "([{", ")]}"


def balance(text):
    return sum(map(text.count, OPENERS)) - sum(map(text.count, CLOSERS))


def without_lines(text, start):
    """Without the statement that starts at an offset, and with only the inside of its block."""
    if start > 0 and text[start - 1] != "\n":
        return
    lines = text[start:].splitlines(keepends=True)
    depth = 0
    for count, line in enumerate(lines, 1):
        depth += balance(line)
        if depth < 0:
            return
        if depth == 0:
            yield text[:start] + "".join(lines[count:])
            if count > 2:
                yield text[:start] + "".join(lines[1:count - 1] + lines[count:])
            return


def with_simpler_operand(text, start):
    """With a constant, or one of its own names, in place of the bracket or call that starts at an offset."""
    opening = re.match(r"[\w.]*[(\[]", text[start:start + 40])
    if not opening or re.match(r"[\w.)\]}]", text[start - 1]):
        return
    end, depth = start + opening.end(), 1
    while depth > 0 and end < len(text):
        depth += balance(text[end])
        end += 1
    for operand in ["1", "true", '"a"', "[]", *dict.fromkeys(re.findall(r"\bv\d+", text[start:end])[:3])]:
        if len(operand) < end - start:
            yield text[:start] + operand + text[end:]


def reduce(text, shows_fault):
    before = None
    while text != before:
        before = text
        for smaller_ones in without_lines, without_lines, with_simpler_operand:
            start = 0
            while start < len(text):
                smaller = next(filter(shows_fault, smaller_ones(text, start)), None)
                text, start = (text, start + 1) if smaller is None else (smaller, start)
    return text
