import threading
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from asn1crypto import tsp
from cryptography.hazmat.primitives.asymmetric import rsa
from pyhanko.sign.timestamps import DummyTimeStamper

from frpdesk.errors import InputError
from frpdesk.report import signing
from tests.report.signing.kit import REVIEW, Person, signed_elsewhere


@pytest.fixture(scope="module")
def clock():
    return Person("Time Authority", days=(-100, 100), key=rsa.generate_private_key(65537, 2048), timestamps=True)


@pytest.fixture(scope="module")
def server(clock):
    """An RFC 3161 server on loopback. The paths /down, /junk and /other make it misbehave."""

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            request = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
            if self.path == "/other":
                request["message_imprint"]["hashed_message"] = bytes(32)
            reply = DummyTimeStamper(clock.certificate.parsed(), clock.key_info).request_tsa_response(request).dump()
            self.send_response(503 if self.path == "/down" else 200)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.end_headers()
            self.wfile.write(b"junk" if self.path == "/junk" else reply)

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as running:
        threading.Thread(target=running.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{running.server_port}"
        running.shutdown()


def test_both_signatures_can_be_timestamped(prepared, designer, checker, server, clock):
    pdf = signing.countersign(signing.certify(prepared, designer.identity, server), checker.identity, REVIEW, server)
    found = signing.inspect(pdf, [clock.certificate])
    assert found.unchanged
    assert [(each.timestamp.certificate.name, each.timestamp.trusted) for each in found.signatures] == [
        ("Time Authority", True)
    ] * 2
    assert not signing.inspect(pdf).designer.timestamp.trusted


@pytest.mark.parametrize("path", ["/down", "/junk", "/other"])
def test_a_failing_server_is_explained(prepared, designer, server, path):
    with pytest.raises(InputError, match="timestamp server"):
        signing.certify(prepared, designer.identity, server + path)


@pytest.mark.parametrize("address", ["timestamps", "http://", "http://["])
def test_what_is_no_web_address_is_refused(prepared, designer, address):
    with pytest.raises(InputError, match="must be a URL"):
        signing.certify(prepared, designer.identity, address)


def test_only_a_trusted_timestamp_outlives_the_certificate(prepared, clock):
    retired = Person("A. Designer", days=(-30, -2))
    then = DummyTimeStamper(clock.certificate.parsed(), clock.key_info, fixed_dt=datetime.now(UTC) - timedelta(days=9))
    pdf = signed_elsewhere(prepared, retired, "Designer", timestamper=then)
    assert signing.inspect(pdf, [retired.certificate, clock.certificate]).designer.trusted
    found = signing.inspect(pdf, [retired.certificate])
    assert (found.unchanged, found.designer.trusted) == (True, False)
    assert "expired on" in found.designer.trust_note


def test_a_timestamp_from_before_its_servers_certificate_revives_nothing(prepared, clock):
    retired, time = Person("A. Designer", days=(-300, -150)), datetime.now(UTC) - timedelta(days=200)
    then = DummyTimeStamper(clock.certificate.parsed(), clock.key_info, fixed_dt=time)
    pdf = signed_elsewhere(prepared, retired, "Designer", timestamper=then)
    found = signing.inspect(pdf, [retired.certificate, clock.certificate]).designer
    assert (found.timestamp.trusted, found.trusted) == (False, False)
