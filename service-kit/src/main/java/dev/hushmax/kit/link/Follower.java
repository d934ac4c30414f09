package dev.hushmax.kit.link;

import dev.hushmax.protocol.Channel;

/** What a compute server does when the lead starts a step. */
public interface Follower {
  /**
   * Checks {@code hello} against its own records, runs the step and commits it.
   *
   * @return the bytes that it fetched from other servers for the step
   */
  long follow(byte[] hello, Channel lead);
}
