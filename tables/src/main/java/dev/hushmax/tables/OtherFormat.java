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
            + ". Give CSV, xlsx with no password or FHIR JSON, plain, gzipped or in a zip.");
  }
}
