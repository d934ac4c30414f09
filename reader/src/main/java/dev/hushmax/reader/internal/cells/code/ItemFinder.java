package dev.hushmax.reader.internal.cells.code;

import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Match;
import dev.hushmax.api.check.CodePattern;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.lists.WrittenPatterns;
import dev.hushmax.reader.internal.cells.Dates;
import dev.hushmax.tables.Cells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the items of one code. It depends on the terms and the options, and on no other row. */
final class ItemFinder {
  private static final int LONGEST_KEPT = 100;
  private static final Pattern ENDOCRINE_CATEGORY = Pattern.compile("[Ee]\\d\\d");

  private final ItemList items;
  private final Match match;
  private final Leniency leniency;
  private final CodeSystem listSystem;
  private final CodeIndex index;
  private final CodeSets sets;
  private final Map<String, Integer> setNames = new HashMap<>();

  /** Members of sets such as 1:100:ATG:A, which would be taken for a code and its label. */
  private final Set<String> variants = new HashSet<>();

  /**
   * Where a code stands.
   *
   * @param system what the file says that it is of, or nothing
   * @param namesItems whether it is in a file of counts, whose rows name sets and not their members
   * @param stated whether the format names the system, so that a clash is no accident of a header
   */
  record Context(String system, boolean namesItems, boolean stated, boolean procedures) {}

  ItemFinder(CountingRules rules, ReadOptions options) {
    items = rules.items();
    match = rules.match();
    leniency =
        options.codesAsWritten()
            ? Leniency.NONE
            : options.looseCodes() ? Leniency.ALL : Leniency.CAREFUL;
    List<String> codes = new ArrayList<>();
    for (int item = 0; item < items.listed().size(); item++) {
      Item listed = items.item(item);
      List<String> members = listed.codes();
      if (members == null) {
        codes.add(Marks.strip(listed.code()));
      } else {
        members.stream()
            .filter(text -> text.matches(".*\\d[-:_][A-Za-z].*"))
            .forEach(variants::add);
        setNames.put(listed.code(), item);
        setNames.putIfAbsent(Cells.asText(listed.code()), item);
        setNames.putIfAbsent(Cells.fold(listed.code()), item);
        members.forEach(text -> codes.add(Marks.strip(CodePattern.parse("codes", text).from())));
      }
    }
    boolean caseMatters = codes.stream().anyMatch(CodeIndex::isPaddedReadCode);
    listSystem = CodeSystem.ofList(codes);
    index = new CodeIndex(items, caseMatters);
    sets = new CodeSets(items, match, caseMatters);
  }

  CodeSystem listSystem() {
    return listSystem;
  }

  CodeIndex index() {
    return index;
  }

  /** Whether the text is an item's code, spelled just so. */
  boolean isItem(String text) {
    return index.asWritten(text, Match.EXACT) >= 0 || setNames.containsKey(text);
  }

  /** Whether the text is one whole code of the list, in some spelling. */
  boolean isWholeCode(String text) {
    return isItem(text)
        || variants.contains(text)
        || index.find(text, Match.EXACT, leniency) >= 0
        || (!setNames.isEmpty() && setNames.containsKey(Cells.fold(text)));
  }

  /** Whether a set would take the code, in records. */
  boolean isMember(String code, Leniency how) {
    boolean[] found = {false};
    sets.find(Marks.strip(code), CodeSystem.UNKNOWN, how, (from, item) -> found[0] = true);
    return found[0];
  }

  Code ofText(String text, Context context) {
    String named = leniency == Leniency.NONE || isItem(text) ? "" : Marks.system(text);
    String system = named.isEmpty() ? context.system() : named;
    String code = leniency == Leniency.NONE || isItem(text) ? text : Marks.strip(text);
    CodeSystem known = system.isEmpty() ? CodeSystem.UNKNOWN : CodeSystem.named(system);
    boolean procedures = context.procedures() || known == CodeSystem.ICD9_PROCEDURES;
    Leniency how = procedures && leniency == Leniency.CAREFUL ? Leniency.PROCEDURES : leniency;
    Set<Integer> found = new TreeSet<>();
    Set<Integer> foreign = new TreeSet<>();
    ObjIntConsumer<String> sort =
        (listed, item) -> (isForeign(code, known, listed) ? foreign : found).add(item);
    Integer set = setNamed(text, context);
    if (set != null) {
      found.add(set);
    } else if (isItem(text) || !(Cells.isRounded(code, false) || Dates.isWrittenOut(code))) {
      // Under PREFIX, 1.09399E+16 would count for the item 109, and a date of 2014 for 201.
      int item = ownItem(text, code, how);
      if (item >= 0) {
        sort.accept(items.item(item).code(), item);
      }
      if (!context.namesItems() && !sets.isEmpty()) {
        sets.find(code, known, how, sort);
      }
    }
    boolean clash = found.isEmpty() && !foreign.isEmpty();
    String fault =
        clash && context.stated() && known != CodeSystem.UNKNOWN
            ? "has the code %s of the system %s, which would count for the item %s of another. Choose the list's system with --where system=, or give --loose-codes if it is this one."
                .formatted(Fields.quote(text), Fields.quote(system), name(foreign, 0))
            : null;
    return code(text, found, system, clash, fault);
  }

  /** A code that a workbook stores as a number, which keeps no outer zeros. */
  Code ofNumber(String number, Context context) {
    if (leniency == Leniency.NONE) {
      return ofText(number, context);
    }
    Set<Integer> found = index.ofNumber(number, match, leniency);
    if (found.size() > 1) {
      String fault =
          ("stores its code as the number %s, which could be the item %s or %s, since a number keeps no"
                  + " outer zeros. Export codes as text, or give --codes-as-written if none were lost.")
              .formatted(number, name(found, 0), name(found, 1));
      return code(number, Set.of(), context.system(), false, fault);
    }
    if (!setNames.isEmpty()) {
      int stem = number.contains(".") ? number.indexOf('.') : number.length();
      for (String spelling : List.of(number, "0".repeat(Math.max(0, 3 - stem)) + number)) {
        Arrays.stream(ofText(spelling, context).items)
            .filter(item -> items.item(item).codes() != null)
            .forEach(found::add);
      }
    }
    return code(number, found, context.system(), false, null);
  }

  /** In records a set answers to its name only if that is its pattern, as C00-C97 is. */
  private @Nullable Integer setNamed(String text, Context context) {
    Integer set = setNames.isEmpty() ? null : setNames.get(text);
    if (set == null && context.namesItems() && index.asWritten(text, Match.EXACT) < 0) {
      set = setNames.get(Cells.fold(text));
    }
    return context.namesItems() || WrittenPatterns.ends(text) != null ? set : null;
  }

  private int ownItem(String text, String code, Leniency how) {
    int whole = index.find(text, Match.EXACT, how);
    if (whole >= 0) {
      return whole;
    }
    List<String> ends = WrittenPatterns.ends(code);
    if (ends == null) {
      return index.find(code, match, how);
    }
    int first = index.find(ends.get(0), match, how);
    return first == index.find(ends.get(1), match, how) ? first : CodeIndex.NONE;
  }

  private boolean isForeign(String code, CodeSystem named, String listed) {
    if (leniency == Leniency.ALL || !items.isListed()) {
      return false;
    }
    boolean exact = code.equals(listed) || code.equals(Marks.strip(listed));
    CodeSystem system = named == CodeSystem.UNKNOWN ? CodeSystem.shownBy(code) : named;
    boolean external =
        system == CodeSystem.ICD9 && !exact && ENDOCRINE_CATEGORY.matcher(listed).matches();
    return external || system.isForeignTo(listSystem, code, exact);
  }

  private String name(Set<Integer> found, int position) {
    return Fields.quote(items.item(List.copyOf(found).get(position)).code());
  }

  private static Code code(
      String text, Set<Integer> items, String system, boolean foreign, @Nullable String fault) {
    return new Code(
        text.substring(0, Math.min(text.length(), LONGEST_KEPT)),
        items.stream().mapToInt(Integer::intValue).toArray(),
        system,
        foreign,
        fault);
  }
}
