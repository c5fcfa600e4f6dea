"""The user's trust list: a folder with one PEM file for each certificate."""

from contextlib import suppress
from pathlib import Path

from frpdesk.errors import InputError
from frpdesk.files.disk import is_present, make_folder, write_bytes
from frpdesk.files.settings import user_folder
from frpdesk.report.signing.certificates import Certificate, read_certificates

_SHORTEST_FINGERPRINT = 8


def _folder() -> Path:
    return user_folder() / "trusted"


def _digits(fingerprint: str) -> str:
    return fingerprint.replace(":", "").replace(" ", "").lower()


def _entries() -> list[tuple[Path, Certificate]]:
    """A file that cannot be read vouches for nobody, and does not stop the others."""
    entries: list[tuple[Path, Certificate]] = []
    for file in sorted(_folder().glob("*.pem")) if is_present(_folder()) else ():
        with suppress(InputError):
            entries += [(file, certificate) for certificate in read_certificates(file)]
    return entries


def trusted_certificates() -> tuple[Certificate, ...]:
    """The certificates that the user trusts, by name."""
    return tuple(sorted({found for _, found in _entries()}, key=lambda found: (found.name.casefold(), found.der)))


def add_trusted(certificate: Certificate) -> None:
    """Trust a signer, or everyone whom an authority vouches for. Adding twice does no harm."""
    make_folder(_folder())
    write_bytes(_folder() / f"{_digits(certificate.fingerprint)}.pem", certificate.pem)


def remove_trusted(fingerprint: str) -> Certificate:
    """Stop trusting the certificate whose fingerprint starts so, and return it."""
    start = _digits(fingerprint)
    entries = _entries()
    matches = {found for _, found in entries if _digits(found.fingerprint).startswith(start)}
    if len(start) < _SHORTEST_FINGERPRINT or len(matches) > 1:
        raise InputError(f"give more of the fingerprint: at least {_SHORTEST_FINGERPRINT} digits, to match only one")
    if not matches:
        raise InputError(f"no trusted certificate has a fingerprint that starts with {fingerprint[:100]}")
    removed = matches.pop()
    for file in {file for file, found in entries if found == removed}:
        if others := [found.pem for holder, found in entries if holder == file and found != removed]:
            write_bytes(file, b"".join(others))
            continue
        try:
            file.unlink()
        except OSError as error:
            raise InputError(f"cannot be removed: {error.strerror or error}", file) from None
    return removed
