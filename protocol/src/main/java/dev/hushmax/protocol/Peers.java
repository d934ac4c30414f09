package dev.hushmax.protocol;

/** One server's requests to the others, within one run. Calls may come from several threads. */
public interface Peers {
  /** What {@code Party.keysFor} returns to this server at server {@code owner}. */
  byte[] keys(int owner);

  /** What {@code Party.materialFor} returns to this server at server {@code support}. */
  byte[] material(int support, Step step);
}
