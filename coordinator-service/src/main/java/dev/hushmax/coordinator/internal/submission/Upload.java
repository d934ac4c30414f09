package dev.hushmax.coordinator.internal.submission;

import dev.hushmax.api.Receipt;
import dev.hushmax.coordinator.internal.account.Caller;
import dev.hushmax.protocol.Digest;
import dev.hushmax.sealing.Envelope;
import dev.hushmax.sealing.Remainder;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * An envelope that has been received whole.
 *
 * @param answer the receipt of a new version, or nothing if this very envelope has come before
 */
record Upload(
    Caller sender,
    Envelope envelope,
    Digest digest,
    Remainder remainder,
    CompletableFuture<Optional<Receipt>> answer) {
  Upload(Caller sender, Envelope envelope, Remainder remainder) {
    this(sender, envelope, envelope.header().digest(), remainder, new CompletableFuture<>());
  }

  String contributor() {
    return sender.name();
  }

  String part() {
    return envelope.header().part();
  }
}
