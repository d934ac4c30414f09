package dev.hushmax.lab.internal.evaluate;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A way to pick an item. Its name in flags and files is that of the constant, in lower case. */
enum Mechanism {
  JOINT("Hushmax JOINT"),
  SUMMED("Hushmax SUMMED"),
  NOISE_AND_ROUND("Noise-and-round"),
  PERMUTE_AND_FLIP("Permute-and-flip"),
  EXPONENTIAL("Exponential mechanism"),
  RANDOMIZED_RESPONSE("Randomized response"),
  SECURE_AGGREGATION("Secure aggregation"),
  RANDOM("Random choice");

  private final String title;

  Mechanism(String title) {
    this.title = title;
  }

  static Mechanism named(String name) {
    return Stream.of(values())
        .filter(mechanism -> mechanism.id().equalsIgnoreCase(name.replace('_', '-')))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "There is no mechanism "
                        + Fields.quote(name)
                        + ". Choose from "
                        + Stream.of(values()).map(Mechanism::id).collect(Collectors.joining(", "))
                        + "."));
  }

  String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  String title() {
    return title;
  }

  boolean isProtocol() {
    return this == JOINT || this == SUMMED;
  }

  boolean canTruncate() {
    return isProtocol() || this == NOISE_AND_ROUND;
  }
}
