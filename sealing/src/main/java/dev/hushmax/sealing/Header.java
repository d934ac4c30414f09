package dev.hushmax.sealing;

import dev.hushmax.api.Limits;
import dev.hushmax.api.check.Fields;
import dev.hushmax.protocol.Digest;
import java.util.List;

/** What an envelope says about itself. Its digest names the submission and binds every part. */
public record Header(
    int version,
    Digest terms,
    String contributor,
    String part,
    int items,
    List<Digest> seedHashes,
    Digest remainderHash) {
  /** The version of the format that new envelopes have. A stored one may have an older. */
  public static final int CURRENT = 1;

  public Header {
    Fields.within("the envelope's version", version, 1, 255);
    Fields.account("contributor", contributor);
    Fields.part(part);
    Fields.within("the envelope's item count", items, 2, Limits.MAX_ITEMS);
    Fields.within("the envelope's seed count", seedHashes.size(), 2, Envelope.MAX_SEEDS);
    seedHashes = List.copyOf(seedHashes);
  }

  public Digest digest() {
    Digest.Builder digest =
        Digest.builder("hushmax header v" + version)
            .add(terms)
            .add(contributor)
            .add(part)
            .add(items)
            .add(seedHashes.size());
    seedHashes.forEach(digest::add);
    return digest.add(remainderHash).build();
  }
}
