package dev.hushmax.messages;

/**
 * A message with a {@code protocolVersion}, of its own or in its {@code run}. The receiver checks
 * that before the rest, which a later version may have changed in any way.
 */
public interface Versioned {}
