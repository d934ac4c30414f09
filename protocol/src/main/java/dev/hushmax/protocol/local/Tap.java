package dev.hushmax.protocol.local;

/** Sees everything that servers send each other. It is called from the servers' threads. */
public interface Tap {
  /** Sees nothing. */
  Tap NONE = (kind, from, to, bytes) -> {};

  /** The three ways that bytes travel. */
  enum Kind {
    KEYS,
    MATERIAL,
    MESSAGE
  }

  void sent(Kind kind, int from, int to, byte[] bytes);
}
