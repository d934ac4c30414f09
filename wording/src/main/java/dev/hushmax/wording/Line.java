package dev.hushmax.wording;

/**
 * One fact for a person to read.
 *
 * @param label a short heading, never a user's text
 * @param sentence plain text, which may quote a user's and may have several lines
 * @param warning whether it should stand out
 */
public record Line(String label, String sentence, boolean warning) {
  public static Line of(String label, String sentence) {
    return new Line(label, sentence, false);
  }
}
