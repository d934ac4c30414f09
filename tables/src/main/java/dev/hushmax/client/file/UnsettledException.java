package dev.hushmax.client.file;

import dev.hushmax.api.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A refusal that a choice would lift, with the choices as data, so that a form can offer them. The
 * texts are as the file has them, so escape them before showing them.
 */
public final class UnsettledException extends InputException {
  private final String flag;
  private final @Nullable String attribute;
  private final transient List<String> choices;

  /** Only this library has a use for it. */
  public UnsettledException(
      String message, String flag, @Nullable String attribute, List<String> choices) {
    super(message);
    this.flag = flag;
    this.attribute = attribute;
    this.choices = List.copyOf(choices);
  }

  /** The option that settles it, as the command line spells it, such as {@code --code-column}. */
  public String flag() {
    return flag;
  }

  /** For {@code --column} and {@code --value}, the attribute or the cohort's name. */
  public @Nullable String attribute() {
    return attribute;
  }

  /**
   * What the option may be given: the file's columns with the likeliest first, its sheets, or the
   * date orders. For {@code --value}, the spellings that fit no value. Empty for a mere switch.
   */
  public List<String> choices() {
    return choices;
  }
}
