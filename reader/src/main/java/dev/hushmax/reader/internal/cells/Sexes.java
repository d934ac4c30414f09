package dev.hushmax.reader.internal.cells;

import java.util.Map;
import java.util.regex.Pattern;

/** How exports and the common data models spell the sexes. */
public final class Sexes {
  public static final String FEMALE = "female";
  public static final String MALE = "male";

  /** The numbers are OMOP's concepts. */
  private static final Map<String, String> SPELLINGS =
      Map.of("f", FEMALE, FEMALE, FEMALE, "8532", FEMALE, "m", MALE, MALE, MALE, "8507", MALE);

  private static final Pattern NEITHER =
      Pattern.compile("[uoxadi09]|un|ni|ot|8551|8521|8570|other|unknown.*|ambiguous");

  private Sexes() {}

  /** {@link #FEMALE}, {@link #MALE} or nothing, for a spelling in lower case. */
  public static String of(String key) {
    return SPELLINGS.getOrDefault(key, "");
  }

  public static boolean isKnown(String key) {
    return SPELLINGS.containsKey(key) || NEITHER.matcher(key).matches();
  }

  /** Whether it is of another scheme: 1 may be either sex, and beside H, M is a woman. */
  public static boolean isOtherCode(String key) {
    return key.length() == 1 && Character.isLetterOrDigit(key.charAt(0)) && !isKnown(key);
  }
}
