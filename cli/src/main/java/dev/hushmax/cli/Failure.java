package dev.hushmax.cli;

/** A command could not do its work, though its input was good. The message is fit for a user. */
public final class Failure extends RuntimeException {
  public Failure(String message) {
    super(message);
  }

  public Failure(String message, Throwable cause) {
    super(message, cause);
  }
}
