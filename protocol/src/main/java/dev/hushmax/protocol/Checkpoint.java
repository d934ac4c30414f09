package dev.hushmax.protocol;

/**
 * What a step leaves at one compute server. Both parts are secret shares, to be stored encrypted.
 *
 * @param summary what later steps always read
 * @param bulk the nodes of trees that further ranks read; otherwise empty
 */
public record Checkpoint(byte[] summary, byte[] bulk) {
  @Override
  public String toString() {
    return "Checkpoint[hidden]";
  }
}
