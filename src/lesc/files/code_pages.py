"""Which code page unmarked text is in, where that can be told."""

import re
from pathlib import Path

from lesc.support.errors import InputError

# Each with the letters of ordinary text in it. For Chinese and Korean, as bytes: the commonly used range.
ORDINARY: dict[str, str | bytes] = {
    "cp1251": "[А-яЁёЄєІіЇїҐґЎўЂ-Џђ-џ]",
    "koi8_r": "[А-яЁё]",
    "cp866": "[А-яЁё]",
    "gb18030": rb"[\xb0-\xd7][\xa1-\xfe]",
    "cp950": rb"[\xa4-\xc6][\x40-\xfe]",
    "cp949": rb"[\xb0-\xc8][\xa1-\xfe]",
    "cp932": rb"[\x82\x83\x88-\x98][\x40-\xfc]",
    "euc_jp": rb"[\xa4\xa5\xb0-\xcf][\xa1-\xfe]",
}
PUNCTUATION = re.compile("[«»–—№“”„‘’…°·、。，．：；！？（）「」『』《》・ー々　]")
# In the wrong code page, capitals and signs turn up inside words, and soft signs where none can stand.
MISREAD_CYRILLIC = re.compile(r"[а-џ][Ѐ-Я]|[А-Я]{2}[а-я]|[Ѐ-џ][«»°·][Ѐ-џ]|[ьъы][ьъы]|\b[ьъЬЪ]")
FEWEST_LETTERS = 8  # Different ones.
MARGIN = 0.1


def _is_western(words: list[bytes]) -> bool:
    """Return whether the content seems to be Western European text.

    Its accents stand alone or in twos among ASCII letters. Detectors often misjudge short text of this kind.
    """
    odd = re.compile(
        rb"[\xc0-\xff]{3}|[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]|(?:[\x82\x83\x86-\x89\x8b][\x40-\xff]){2}|^[\x80-\xff]{2}$"
    )
    return sum(odd.search(word) is not None for word in words) <= len(words) // 5


def _ordinary(sample: bytes, encoding: str) -> bool:
    try:
        text = PUNCTUATION.sub("", sample.decode(encoding))
    except UnicodeError:
        return False
    letters, pattern = {letter for letter in text if not letter.isascii()}, ORDINARY[encoding]
    if isinstance(pattern, str):
        usual = [bool(re.fullmatch(pattern, letter)) for letter in letters]
        if len(MISREAD_CYRILLIC.findall(sample.decode(encoding))) > len(text.split()) // 10:
            return False
    else:
        usual = [bool(re.fullmatch(pattern, letter.encode(encoding))) for letter in letters]
    return len(letters) >= FEWEST_LETTERS and sum(usual) >= 0.93 * len(letters)


def guess(content: bytes, source: str | Path) -> str:
    """Return the likeliest code page, if one can be told.

    The content is not UTF-8. charset-normalizer decides between the code pages that could be meant.
    """
    first = re.search(rb"[\x80-\xff]", content)
    start = max(first.start() - 100, 0) if first else 0
    pieces = re.split(rb"[\x00-\x3f]+", content[start : start + 1_000_000])[
        : -1 if len(content) > start + 1_000_000 else None
    ]
    words = list(dict.fromkeys(word for word in pieces if not word.isascii()))[:2000]
    possible = [] if _is_western(words) else [name for name in ORDINARY if _ordinary(b" ".join(words), name)]
    if (
        not possible
        and any(map(_is_utf8, words))
        and (_is_western(words) or sum(map(_is_utf8, words)) > len(words) / 3)
    ):
        return "utf-8"  # In part, so no one encoding fits; decoding will name the line.
    if _is_western(words):
        return "cp1252"
    if len(possible) > 1:
        from charset_normalizer import from_bytes

        matches = (from_bytes(b" ".join(words), cp_isolation=[name], threshold=1).best() for name in possible)
        scores = {
            name: match.coherence - match.chaos
            for name, match in zip(possible, matches, strict=True)
            if match
        }
        possible = [name for name in scores if scores[name] > max(scores.values()) - MARGIN]
    if len(possible) != 1:
        raise InputError(
            f"{source}: not UTF-8, and its encoding cannot be told; name it with --encoding, such as "
            f"{', '.join(possible or ['cp1251', 'gb18030', 'cp950', 'cp932', 'cp949', 'cp1252'])}"
        )
    return possible[0]


def _is_utf8(word: bytes) -> bool:
    return (
        "\ufffd" not in word.decode(errors="replace")
        and re.search(rb"[\xc3\xd0\xd1\xe2-\xed]", word) is not None
    )
