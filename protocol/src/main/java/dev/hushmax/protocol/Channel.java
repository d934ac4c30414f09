package dev.hushmax.protocol;

/**
 * One compute server's links for one step: ordered, reliable, private and blocking. Followers talk
 * only to the lead. Both ends of a link may send before they receive, so {@link #send} must not
 * wait for the other end to call {@link #receive}.
 */
public interface Channel {
  /** This server's number; the lead is 0. */
  int self();

  /** Sends one message. The protocol never changes the array afterwards. */
  void send(int to, byte[] message);

  /** Waits for the next message. The protocol only reads the array. */
  byte[] receive(int from);
}
