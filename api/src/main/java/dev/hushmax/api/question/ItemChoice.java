package dev.hushmax.api.question;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.check.CodePattern;
import dev.hushmax.api.check.Fields;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the items that a job's {@code among} and {@code except} leave. */
public final class ItemChoice {
  private final int size;
  private final List<String> codes;

  /** {@code codes} is empty if an item's code is its index. */
  public ItemChoice(int size, List<String> codes) {
    this.size = size;
    this.codes = codes;
  }

  public static ItemChoice of(ItemList items) {
    return new ItemChoice(items.size(), items.listed().stream().map(Item::code).toList());
  }

  int size() {
    return size;
  }

  /** Whether the job can be resolved without the codes. */
  public static boolean takesAll(JobRequest job) {
    return job.among() == null && job.except() == null;
  }

  /** The indexes of the items that take part. */
  public BitSet taken(JobRequest job) {
    BitSet taken = new BitSet(size);
    if (job.among() == null) {
      taken.set(0, size);
    } else {
      taken = takenBy("among", job.among());
    }
    if (job.except() != null) {
      taken.andNot(takenBy("except", job.except()));
      if (taken.isEmpty()) {
        throw InputException.ofField("except", "leaves no item. Leave fewer out.");
      }
    }
    return taken;
  }

  /**
   * The items that one prefix or range takes. None if the text is a code, or half typed.
   *
   * @throws InputException if it is a range that this list leaves in doubt, with the way out
   */
  public BitSet takenByPattern(String field, String text) {
    ListedCodes listed = new ListedCodes(codes);
    CodePattern pattern;
    try {
      pattern = listed.typed(field, text);
    } catch (InputException halfTyped) {
      return new BitSet();
    }
    boolean code = pattern.kind() == CodePattern.Kind.CODE || listed.indexOf(text) >= 0;
    return code ? new BitSet() : takenBy(field, pattern, listed);
  }

  private BitSet takenBy(String field, List<String> texts) {
    ListedCodes listed = new ListedCodes(codes);
    BitSet taken = new BitSet(size);
    Map<String, CodePattern> patterns = new LinkedHashMap<>();
    for (String text : texts) {
      // A listed code stands for itself, even if it looks like a range or a prefix.
      int index = listed.indexOf(text);
      if (index >= 0) {
        taken.set(index);
      } else {
        patterns.put(text, listed.typed(field, text));
      }
    }
    // Only now is it known which of them are ranges, each of which goes through the whole list.
    CodePattern.check(field, patterns.values().stream().map(CodePattern::text).toList());
    patterns.forEach(
        (text, pattern) -> {
          BitSet more = takenBy(field, pattern, listed);
          if (more.isEmpty()) {
            throw InputException.ofField(
                field,
                "has %s, which takes none of the study's items. Give a listed code, a prefix such as E11* or a range such as I00..I99."
                    .formatted(Fields.quote(text)));
          }
          taken.or(more);
        });
    return taken;
  }

  private BitSet takenBy(String field, CodePattern pattern, ListedCodes listed) {
    if (!codes.isEmpty()) {
      return listed.takenBy(field, pattern);
    }
    BitSet taken = new BitSet();
    takeNumbered(pattern, taken);
    return taken;
  }

  /** By arithmetic, since there may be millions. */
  private void takeNumbered(CodePattern pattern, BitSet taken) {
    String from = pattern.from();
    if (pattern.kind() == CodePattern.Kind.PREFIX && from.isEmpty()) {
      take(0, size, taken);
      return;
    }
    if (!isNumber(from) || !isNumber(pattern.to())) {
      return;
    }
    long first = Long.parseLong(from);
    if (pattern.kind() == CodePattern.Kind.RANGE) {
      take(first, Long.parseLong(pattern.to()) + 1, taken);
      return;
    }
    if (!from.equals(Long.toString(first))) {
      return;
    }
    take(first, first + 1, taken);
    for (long scale = 10;
        pattern.kind() == CodePattern.Kind.PREFIX && first > 0 && first * scale < size;
        scale *= 10) {
      take(first * scale, (first + 1) * scale, taken);
    }
  }

  private void take(long from, long to, BitSet taken) {
    if (from < Math.min(to, size)) {
      taken.set((int) from, (int) Math.min(to, size));
    }
  }

  private static boolean isNumber(String text) {
    return text.matches("[0-9]{1,18}");
  }
}
