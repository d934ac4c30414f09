package dev.hushmax.messages;

import dev.hushmax.protocol.Digest;
import java.util.List;

/** Envelopes that a compute server will never store again, in order. A short page is the last. */
public record WithdrawnPage(List<Digest> entries) {}
