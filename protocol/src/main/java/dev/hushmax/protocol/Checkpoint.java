package dev.hushmax.protocol;

/**
 * What a step leaves at one compute server. Both parts are secret shares, to be stored encrypted.
 *
 * @param summary what later steps always read
 * @param bulk the noisy shares of a block when more ranks follow; otherwise empty
 */
public record Checkpoint(byte[] summary, byte[] bulk) {
  @Override
  public String toString() {
    return "Checkpoint[hidden]";
  }
}
