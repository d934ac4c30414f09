package dev.hushmax.protocol;

/**
 * The {@code k = 2t+1} servers, of which any {@code t} may pool what they see. Compute servers are
 * numbered from 0, the lead; support servers follow them.
 *
 * @param servers 3, 5 or 7
 */
public record Committee(int servers) {
  /** Checks the number of servers. */
  public Committee {
    if (servers != 3 && servers != 5 && servers != 7) {
      throw new ParameterException("servers", "servers is " + servers + ". Choose 3, 5 or 7.");
    }
  }

  /** {@code h = t+1}, the servers that hold shares. */
  public int computeServers() {
    return servers / 2 + 1;
  }

  /** {@code t}, the servers that only supply noise and correlations. */
  public int supportServers() {
    return servers / 2;
  }

  /**
   * How many steps of a phase are in flight: enough to hide the latency between cities. Fewer with
   * five or seven servers, where a block takes many times the work and the memory.
   */
  public int stepsAtOnce() {
    return servers == 3 ? 16 : 4;
  }
}
