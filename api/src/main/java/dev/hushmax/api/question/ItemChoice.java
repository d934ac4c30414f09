package dev.hushmax.api.question;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.check.CodePattern;
import dev.hushmax.api.check.Fields;
import java.util.BitSet;
import java.util.HashMap;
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

  private BitSet takenBy(String field, List<String> patterns) {
    Map<String, Integer> indexes = new HashMap<>();
    for (int index = 0; index < codes.size(); index++) {
      indexes.put(codes.get(index), index);
    }
    BitSet taken = new BitSet(size);
    for (String text : patterns) {
      CodePattern pattern = CodePattern.parse(field, text);
      if (!(codes.isEmpty() ? takeNumbered(pattern, taken) : takeListed(pattern, indexes, taken))) {
        throw InputException.ofField(
            field,
            "has %s, which takes none of the study's items. Give a listed code, a prefix such as E11* or a range such as I00..I99."
                .formatted(Fields.quote(text)));
      }
    }
    return taken;
  }

  private boolean takeListed(CodePattern pattern, Map<String, Integer> indexes, BitSet taken) {
    // A listed code stands for itself, even if it looks like a range or a prefix.
    Integer exact = indexes.get(pattern.text());
    if (exact != null) {
      taken.set(exact);
      return true;
    }
    boolean any = false;
    for (int index = 0; pattern.kind() != CodePattern.Kind.CODE && index < size; index++) {
      if (pattern.takes(codes.get(index))) {
        taken.set(index);
        any = true;
      }
    }
    return any;
  }

  /** By arithmetic, since there may be millions. */
  private boolean takeNumbered(CodePattern pattern, BitSet taken) {
    String from = pattern.from();
    if (pattern.kind() == CodePattern.Kind.PREFIX && from.isEmpty()) {
      return take(0, size, taken);
    }
    if (!isNumber(from) || !isNumber(pattern.to())) {
      return false;
    }
    long first = Long.parseLong(from);
    if (pattern.kind() == CodePattern.Kind.RANGE) {
      return take(first, Long.parseLong(pattern.to()) + 1, taken);
    }
    if (!from.equals(Long.toString(first)) || !take(first, first + 1, taken)) {
      return false;
    }
    for (long scale = 10;
        pattern.kind() == CodePattern.Kind.PREFIX && first > 0 && first * scale < size;
        scale *= 10) {
      take(first * scale, (first + 1) * scale, taken);
    }
    return true;
  }

  private boolean take(long from, long to, BitSet taken) {
    if (from < size) {
      taken.set((int) from, (int) Math.min(to, size));
    }
    return from < size;
  }

  private static boolean isNumber(String text) {
    return text.matches("[0-9]{1,18}");
  }
}
