#!/usr/bin/env python3
"""Submit a `code,count` CSV file to a Hushmax study, following docs/envelope.md.

Needs Python 3.11 and cryptography 38 or later. An item that the file omits counts
as 0, and a code that is not on the list is left out and reported. Prints the final
receipt, and exits with 0 only if it is ACCEPTED.
"""

import argparse
import csv
import hashlib
import hmac
import json
import re
import secrets
import ssl
import struct
import sys
import time
from base64 import b64decode
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from pathlib import Path
from typing import Any, TypedDict
from urllib.parse import urlsplit
from uuid import UUID

from cryptography import x509
from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric import ec, x25519
from cryptography.hazmat.primitives.ciphers import Cipher, aead, algorithms, modes
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat

BLOCK = 262_144
Field = str | int | bytes | None
Period = TypedDict("Period", {"from": str, "to": str})


class Member(TypedDict):
    name: str
    role: str
    identity: str
    secretHash: str | None


class Consortium(TypedDict):
    members: list[Member]


class Profile(TypedDict):
    url: str
    token: str
    ca: str | None
    consortium: Consortium


class Study(TypedDict):
    name: str
    description: str | None
    itemCount: int
    itemsListed: bool
    match: str | None
    period: Period | None
    epsilonBudget: Decimal | int | str
    neighbours: str
    maxCount: int
    sitesPerPerson: int | None
    contributors: list[str] | None
    minContributors: int
    maxParts: int
    rangeCheck: bool
    deadline: str | None
    retainUntil: str | None
    termsDigest: str


class Item(TypedDict):
    code: str
    label: str | None


class Receipt(TypedDict):
    digest: str
    status: str
    reason: str | None


@dataclass(frozen=True)
class ServerKey:
    server: str
    id: bytes
    public: bytes


class Refusal(Exception):
    """A reason to stop, worded for the user."""


def require(condition: object, message: str) -> None:
    if not condition:
        raise Refusal(message)


def digest(*fields: Field) -> bytes:
    """H: SHA-256 over length-prefixed fields. None is empty text."""
    sha = hashlib.sha256()
    for field in fields:
        if isinstance(field, int):
            field = field.to_bytes(8, "big")
        data = field.encode() if isinstance(field, str) else field or b""
        sha.update(len(data).to_bytes(4, "big") + data)
    return sha.digest()


def call(profile: Profile, route: str, body: bytes | None = None) -> Any:
    """GET a route, or PUT a body to it. Retries, and follows no redirect."""
    url = urlsplit(profile["url"].rstrip("/") + "/api/v1")
    method = "PUT" if body else "GET"
    headers = {"Authorization": f"Bearer {profile['token']}"}
    if body:
        headers["Content-Type"] = "application/octet-stream"
    tls = ssl.create_default_context(cadata=profile.get("ca"))
    for delay in (0, 1, 2, 4):
        time.sleep(delay)
        link = (
            HTTPConnection(url.netloc, timeout=60)
            if url.scheme == "http"
            else HTTPSConnection(url.netloc, timeout=60, context=tls)
        )
        try:
            with closing(link):
                link.request(method, url.path + route, body, headers)
                response = link.getresponse()
                data = response.read()
        except (OSError, HTTPException) as error:
            problem = str(error)
            continue
        if response.status in (200, 202):
            return json.loads(data, parse_float=Decimal)
        try:
            problem = f"HTTP {response.status}: {json.loads(data)['detail']}"
        except (ValueError, KeyError, TypeError):
            problem = f"HTTP {response.status}"
        if response.status not in (429, 503):
            break
    raise Refusal(f"{method} {route}: {problem}")


def identity(member: Member) -> ec.EllipticCurvePublicKey:
    key = x509.load_pem_x509_certificate(member["identity"].encode()).public_key()
    if not isinstance(key, ec.EllipticCurvePublicKey):
        raise Refusal(f"the identity of {member['name']} is not an ECDSA key")
    return key


def consortium_id(members: list[Member]) -> bytes:
    fields: list[Field] = []
    for m in members:
        der = identity(m).public_bytes(Encoding.DER, PublicFormat.SubjectPublicKeyInfo)
        fields += [m["name"], m["role"], der, bytes.fromhex(m.get("secretHash") or "")]
    return digest("hushmax consortium v1", *fields)


def fetch_items(profile: Profile, study_id: UUID, count: int) -> list[Item]:
    items: list[Item] = []
    offset: int | None = 0
    while offset is not None:
        page = call(profile, f"/studies/{study_id}/items?offset={offset}&limit=10000")
        items += page["items"]
        offset = page.get("next")
        require(page["items"] and len(items) <= count, "the item list is malformed")
    require(len(items) == count, "the item list is incomplete")
    return items


def terms_digest(
    consortium: bytes, study_id: UUID, s: Study, items: list[Item]
) -> bytes:
    listed = [field for item in items for field in (item["code"], item.get("label"))]
    period = s.get("period")
    epsilon = f"{Decimal(s['epsilonBudget']):f}"
    return digest(
        "hushmax terms v1",
        consortium,
        str(study_id),
        s["name"],
        s.get("description"),
        s["itemCount"],
        digest("hushmax items v1", s["itemCount"], *listed),
        s.get("match"),
        f"{period['from']}/{period['to']}" if period else None,
        epsilon.rstrip("0").rstrip(".") if "." in epsilon else epsilon,
        s["neighbours"],
        s["maxCount"],
        s.get("sitesPerPerson") or 0,
        ",".join(sorted(s.get("contributors") or [])),
        s["minContributors"],
        s["maxParts"],
        int(s["rangeCheck"]),
        s.get("deadline"),
        s.get("retainUntil"),
    )


def fetch_keys(profile: Profile) -> list[ServerKey]:
    """The verified key of each compute server that the profile names."""
    servers = [m for m in profile["consortium"]["members"] if m["role"] == "COMPUTE"]
    require(2 <= len(servers) <= 4, "the profile must name 2 to 4 compute servers")
    offered = {key["server"]: key for key in call(profile, "/keys")["keys"]}
    keys: list[ServerKey] = []
    for member in servers:
        name = member["name"]
        require(name in offered, f"the coordinator has no key for {name}")
        key = offered[name]
        public, signature = b64decode(key["publicKey"]), b64decode(key["signature"])
        expires = int(datetime.fromisoformat(key["expires"]).timestamp())
        signed = digest("hushmax hpke key v1", name, public, expires)
        try:
            identity(member).verify(signature, signed, ec.ECDSA(SHA256()))
        except InvalidSignature:
            raise Refusal(f"the key of {name} has a bad signature") from None
        require(key["id"] == signed[:8].hex(), f"the key of {name} has the wrong id")
        require(expires > time.time(), f"the key of {name} has expired")
        keys.append(ServerKey(name, signed[:8], public))
    return keys


def read_counts(path: Path, codes: list[str], max_count: int) -> list[int]:
    """The counts in the study's order, each lowered to at most max_count."""
    counts: dict[str, int] = {}
    with path.open(newline="", encoding="utf-8-sig") as file:
        rows = csv.reader(file, strict=True)
        require(next(rows, []) == ["code", "count"], f"{path}: no code,count header")
        for row in filter(None, rows):
            at = f"{path}:{rows.line_num}:"
            require(len(row) == 2, f"{at} expected a code and a count")
            code, count = row[0], row[1].strip()
            require(code not in counts, f"{at} repeated code {code!r}")
            require(count.isdecimal(), f"{at} a count must be a whole number from 0")
            counts[code] = min(int(count), max_count)
    # Refusing one unknown code would tell the list's author that a patient has it.
    unknown = sorted(counts.keys() - set(codes))
    require(2 * len(unknown) <= len(counts), f"{path}: most codes are not on the list")
    if unknown:
        print(f"submit.py: left out, as not on the list: {unknown}", file=sys.stderr)
    return [counts.get(code, 0) for code in codes]


def derive(suite: bytes, prk: bytes, label: bytes, info: bytes, size: int) -> bytes:
    """RFC 9180's LabeledExpand, for at most 32 bytes: one block of HKDF."""
    labelled = size.to_bytes(2, "big") + b"HPKE-v1" + suite + label + info
    return hmac.digest(prk, labelled + b"\x01", "sha256")[:size]


def extract(suite: bytes, salt: bytes, label: bytes, ikm: bytes) -> bytes:
    """RFC 9180's LabeledExtract."""
    return hmac.digest(salt, b"HPKE-v1" + suite + label + ikm, "sha256")


def seal(public: bytes, info: bytes, plaintext: bytes) -> bytes:
    """RFC 9180's SealBase: the encapsulated key, then the ciphertext."""
    kem, suite = b"KEM\x00\x20", b"HPKE\x00\x20\x00\x01\x00\x01"
    ephemeral = x25519.X25519PrivateKey.generate()
    enc = ephemeral.public_key().public_bytes(Encoding.Raw, PublicFormat.Raw)
    dh = ephemeral.exchange(x25519.X25519PublicKey.from_public_bytes(public))
    prk = extract(kem, b"", b"eae_prk", dh)
    shared = derive(kem, prk, b"shared_secret", enc + public, 32)
    context = b"\x00" + extract(suite, b"", b"psk_id_hash", b"")
    context += extract(suite, b"", b"info_hash", info)
    secret = extract(suite, shared, b"secret", b"")
    key = derive(suite, secret, b"key", context, 16)
    nonce = derive(suite, secret, b"base_nonce", context, 12)
    return enc + aead.AESGCM(key).encrypt(nonce, plaintext, b"")


def build_envelope(
    terms: bytes, account: str, part: str, counts: list[int], keys: list[ServerKey]
) -> tuple[bytes, bytes]:
    """The header digest and the envelope."""
    n, h = len(counts), len(keys)
    words = struct.Struct(f"<{n}I")
    seeds = [secrets.token_bytes(32) for _ in keys]
    for seed in seeds:
        stream = Cipher(algorithms.AES(seed), modes.CTR(bytes(16))).encryptor()
        expansion = words.unpack(stream.update(bytes(words.size)))
        counts = [(count - word) % 2**32 for count, word in zip(counts, expansion)]
    remainder = words.pack(*counts)
    blocks = [remainder[i : i + BLOCK] for i in range(0, len(remainder), BLOCK)]
    hashes = [digest("hushmax seed v1", seed) for seed in seeds]
    hashes.append(digest("hushmax remainder v1", *blocks))
    header = digest("hushmax header v1", terms, account, part, n, h, *hashes)

    pieces = [b"HMXE\x01", terms]
    pieces += [bytes([len(text)]) + text.encode("ascii") for text in (account, part)]
    pieces += [struct.pack(">IB", n, h), *hashes]
    for key, seed in zip(keys, seeds):
        info = digest("hushmax sealed seed v1", header, key.server)
        pieces += [key.id, seal(key.public, info, seed)]
    return header, b"".join([*pieces, remainder])


def submit(
    file: Path, study_id: UUID, path: Path, expect: str, account: str, part: str
) -> Receipt:
    """The coordinator issues the profile, so the user states the id and the name."""
    profile: Profile = json.loads(file.read_bytes())
    require(re.fullmatch(r"[A-Za-z0-9][\w.-]{0,63}", part, re.ASCII), "invalid part")
    consortium = consortium_id(profile["consortium"]["members"])
    require(consortium.hex() == expect.lower(), "the profile is for another consortium")
    require(call(profile, "/me")["name"] == account, "the token is another account's")

    study: Study = call(profile, f"/studies/{study_id}")
    n = study["itemCount"]
    items = fetch_items(profile, study_id, n) if study["itemsListed"] else []
    later = study.keys() & {
        "attributes",
        "periods",
        "cohort",
        "countPersons",
        "cohortHas",
        "cohortLacks",
        "maxItemsPerPerson",
    }
    require(
        not later and not any("codes" in item for item in items),
        "this example takes no study with groups, a cohort, a count of persons or"
        " sets of codes, nor one with a cap; use hushmax submit",
    )
    terms = terms_digest(consortium, study_id, study, items)
    require(terms.hex() == study["termsDigest"], "the terms do not match their digest")

    codes = [item["code"] for item in items] or [str(i) for i in range(n)]
    counts = read_counts(path, codes, study["maxCount"])
    header, envelope = build_envelope(terms, account, part, counts, fetch_keys(profile))

    route = f"/studies/{study_id}/submissions/{part}"
    receipt: Receipt = call(profile, route, envelope)
    while receipt["status"] == "QUEUED":
        receipt = call(profile, f"{route}?wait=30")
    require(receipt["digest"] == header.hex(), "the receipt is for another envelope")
    return receipt


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("profile", metavar="PROFILE", type=Path)
    parser.add_argument("study", metavar="STUDY_ID", type=UUID)
    parser.add_argument("counts", metavar="COUNTS.csv", type=Path)
    parser.add_argument(
        "--expect-consortium",
        metavar="HEX",
        required=True,
        help="the id from a server's operator, never from the coordinator",
    )
    parser.add_argument(
        "--contributor",
        metavar="NAME",
        required=True,
        help="your account's name, the same every time",
    )
    parser.add_argument(
        "--counts-are-persons",
        action="store_true",
        required=True,
        help="vouch that each count is of distinct persons in the study's period,"
        " and that no small count was hidden",
    )
    parser.add_argument("--part", metavar="P", default="all")
    args = parser.parse_args()
    try:
        receipt = submit(
            args.profile,
            args.study,
            args.counts,
            args.expect_consortium,
            args.contributor,
            args.part,
        )
        print(json.dumps(receipt, default=str))
        status, reason = receipt["status"], receipt.get("reason") or "no reason given"
        require(status == "ACCEPTED", f"the submission is {status}: {reason}")
    except (Refusal, OSError, HTTPException, ValueError, csv.Error) as error:
        sys.exit("submit.py: " + " ".join(str(error).split()))
    except (LookupError, TypeError, AttributeError, ArithmeticError) as error:
        sys.exit(f"submit.py: malformed profile or answer: {error!r}")


if __name__ == "__main__":
    main()
