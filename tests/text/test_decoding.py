import random
import zlib

import pytest

from camlens.text.decoding import decode, looks_binary

TEXT = '(* Déjà vu: “5 €” *)\r\nlet s = "ü"\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
def test_unicode_encodings(encoding, mark):
    assert decode((mark + TEXT + "😀").encode(encoding)) == TEXT + "😀"


def test_legacy_bytes_are_windows_1252_even_beside_utf_8():
    assert decode(TEXT.encode("cp1252")) == TEXT
    assert decode("é".encode() + b" \xe9 \x81") == "é é \x81"


def test_any_bytes_decode_to_text_that_can_be_written():
    rng = random.Random(0)
    for _ in range(500):
        data = rng.choice([b"", b"\xff\xfe", b"\xff\xfe\0\0"]) + rng.randbytes(rng.randrange(9))
        assert not any("\ud800" <= character <= "\udfff" for character in decode(data))


@pytest.mark.parametrize(
    "data", [bytes(100), zlib.compress(bytes(range(256)) * 4), b"\x7fELF\2\1\1\0"]
)
def test_binary(data):
    assert looks_binary(decode(data))


@pytest.mark.parametrize("text", ["", TEXT, "let x = 1\f\n\x1a", 'print_string "\x1b[1m"' * 9])
def test_not_binary(text):
    assert not looks_binary(text)
