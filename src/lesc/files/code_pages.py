"""Which code page unmarked text is in, where that can be told."""

import re
from pathlib import Path

from lesc.support.errors import InputError

# The letters of ordinary text in each code page. For East Asian scripts, these are the commonly used bytes.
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
FEWEST_LETTERS = 8  # A sample with fewer different letters fits too many code pages.
MARGIN = 0.1  # The best code page must score so much above the next.


def _is_western(words: list[bytes]) -> bool:
    """Return whether the content seems to be Western European text.

    Its accents stand alone or in twos among ASCII letters. Detectors often misjudge short text of this kind.
    """
    odd = re.compile(
        rb"[\xc0-\xff]{3}|[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]|(?:[\x82\x83\x86-\x89\x8b][\x40-\xff]){2}|^[\x80-\xff]{2}$"
    )
    return sum(odd.search(word) is not None for word in words) <= len(words) // 5


def _is_ordinary(sample: bytes, encoding: str) -> bool:
    """Return whether the sample reads as ordinary text in this code page."""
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
    end = start + 1_000_000
    pieces = re.split(rb"[\x00-\x3f]+", content[start:end])
    if len(content) > end:
        pieces.pop()  # It may end within a letter.
    words = list(dict.fromkeys(word for word in pieces if not word.isascii()))[:2000]
    sample, is_western = b" ".join(words), _is_western(words)
    possible = [] if is_western else [name for name in ORDINARY if _is_ordinary(sample, name)]
    utf8_words = sum(map(_is_utf8, words))
    if not possible and utf8_words and (is_western or utf8_words > len(words) / 3):
        return "utf-8"  # Only part of it is, so no one encoding fits. Decoding will name the faulty line.
    if is_western:
        return "cp1252"
    if len(possible) > 1:
        from charset_normalizer import from_bytes

        scores = {}
        for name in possible:
            if match := from_bytes(sample, cp_isolation=[name], threshold=1).best():
                scores[name] = match.coherence - match.chaos
        possible = [name for name in scores if scores[name] > max(scores.values()) - MARGIN]
    if len(possible) != 1:
        raise InputError(
            f"{source}: not UTF-8, and its encoding cannot be told; name it with --encoding, such as "
            f"{', '.join(possible or ['cp1251', 'gb18030', 'cp950', 'cp932', 'cp949', 'cp1252'])}"
        )
    return possible[0]


def _is_utf8(word: bytes) -> bool:
    has_usual_lead_byte = re.search(rb"[\xc3\xd0\xd1\xe2-\xed]", word) is not None
    return has_usual_lead_byte and "\ufffd" not in word.decode(errors="replace")
