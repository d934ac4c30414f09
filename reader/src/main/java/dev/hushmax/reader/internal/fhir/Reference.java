package dev.hushmax.reader.internal.fhir;

import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A relative, absolute or versioned URL of a resource, or a URN or bare id.
 *
 * @param base the server's URL, or empty
 * @param type empty for a URN or a bare id
 * @param id empty if the text is none of these
 */
record Reference(String base, String type, String id, String version) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?:urn:uuid:|(?:(.*)/)?([A-Z][A-Za-z]+)/)?([^/#?]+?)(?:/_history/([^/]*))?/?");
  private static final Pattern UUID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  static final int LONGEST = 4096;

  static Reference of(String text) {
    Matcher form = FORM.matcher(text);
    return text.length() <= LONGEST && form.matches()
        ? new Reference(
            Objects.toString(form.group(1), ""),
            Objects.toString(form.group(2), ""),
            id(form.group(3)),
            Objects.toString(form.group(4), ""))
        : new Reference("", "", "", "");
  }

  /** Ids differ by case, but a UUID is the same in both. */
  static String id(String id) {
    return UUID.matcher(id).matches() ? id.toLowerCase(Locale.ROOT) : id;
  }

  /** The id, unless the reference is plainly to another type. */
  String idOf(String wanted) {
    return type.isEmpty() || type.equals(wanted) ? id : "";
  }
}
