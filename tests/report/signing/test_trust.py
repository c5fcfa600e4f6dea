import pytest

from frpdesk.errors import InputError
from frpdesk.report import signing
from tests.report.signing.kit import Person


def test_the_list_is_kept_and_decides_trust(certified, designer, checker):
    assert signing.trusted_certificates() == ()
    for person in (checker, designer, designer):
        signing.add_trusted(person.certificate)
    assert signing.trusted_certificates() == (designer.certificate, checker.certificate)
    assert signing.inspect(certified, signing.trusted_certificates()).designer.trusted
    assert signing.remove_trusted(designer.certificate.fingerprint[:11].lower()) == designer.certificate
    assert not signing.inspect(certified, signing.trusted_certificates()).designer.trusted


def test_removing_needs_a_fingerprint_on_the_list(designer):
    signing.add_trusted(designer.certificate)
    with pytest.raises(InputError, match="more of the fingerprint"):
        signing.remove_trusted("")
    with pytest.raises(InputError, match="no trusted certificate"):
        signing.remove_trusted("00" * 32)


def test_files_put_in_the_folder_by_hand(user_folder, designer, checker):
    (user_folder / "trusted").mkdir(parents=True)
    (user_folder / "trusted" / "damaged.pem").write_bytes(designer.certificate.pem[:200])
    (user_folder / "trusted" / "office.pem").write_bytes(designer.certificate.pem + checker.certificate.pem)
    signing.remove_trusted(designer.certificate.fingerprint)
    assert signing.trusted_certificates() == (checker.certificate,)


@pytest.mark.parametrize("encoding", ["der", "utf-8", "utf-8-sig", "utf-16"])
def test_a_certificate_is_read_in_any_encoding(tmp_path, designer, encoding):
    text = designer.certificate.pem.decode().replace("\n", "\r\n")
    (tmp_path / "c").write_bytes(designer.certificate.der if encoding == "der" else text.encode(encoding))
    assert signing.read_certificates(tmp_path / "c") == (designer.certificate,)


def test_what_is_no_certificate_is_refused(tmp_path, designer):
    for content in (b"", b"hello", designer.p12, designer.certificate.der[:-9]):
        (tmp_path / "c.pem").write_bytes(content)
        with pytest.raises(InputError, match=r"c\.pem: is not a certificate"):
            signing.read_certificates(tmp_path / "c.pem")


@pytest.mark.parametrize(("days", "trusted"), [((-100, -2), False), ((5, 20), False), ((-1, 20), True)])
def test_an_authority_vouches_only_while_its_own_certificate_is_valid(prepared, days, trusted):
    authority = Person("Authority", days=days, authority=True)
    pdf = signing.certify(prepared, Person("A. Designer", issuer=authority).identity)
    assert signing.inspect(pdf, [authority.certificate]).designer.trusted is trusted
