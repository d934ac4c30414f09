package dev.hushmax.compute.internal.share;

import dev.hushmax.protocol.Digest;
import dev.hushmax.sealing.Header;

/**
 * What is stored about a submission in the clear, and so must be authenticated. It names the places
 * to which the submission's stored values are bound.
 *
 * @param version that of the envelope's format
 */
public record StoredShare(
    Digest terms, int version, Digest digest, String contributor, String part) {

  static StoredShare of(Header header) {
    return new StoredShare(
        header.terms(), header.version(), header.digest(), header.contributor(), header.part());
  }

  /** Binds all of these fields to each other. */
  public Digest place() {
    return Digest.builder("hushmax stored share v1")
        .add(terms)
        .add(version)
        .add(digest)
        .add(contributor)
        .add(part)
        .build();
  }

  /** Stored seeds of envelope version 1 are bound to the digest alone. */
  static Digest seedPlace(int version, Digest digest) {
    return version == 1
        ? digest
        : Digest.builder("hushmax stored seed v1").add(version).add(digest).build();
  }

  static Digest remainderPlace(int version, Digest digest, int block) {
    return Digest.builder("hushmax stored remainder v1")
        .add(version)
        .add(digest)
        .add(block)
        .build();
  }
}
