package dev.hushmax.messages;

import dev.hushmax.protocol.Digest;
import java.util.List;

/** The entries of a page that a compute server does not hold. */
public record Missing(List<Digest> entries) {}
