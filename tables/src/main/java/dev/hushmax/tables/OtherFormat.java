package dev.hushmax.tables;

import dev.hushmax.api.InputException;

/**
 * The refusal of a file's whole kind. The hospital's page reads fewer kinds, and has a stand-in.
 */
final class OtherFormat {
  private OtherFormat() {}

  static InputException refusal(String what) {
    return new InputException(
        "it is "
            + what
            + ". Unpack it if it is an archive, or save it as CSV or as xlsx with no password.");
  }
}
