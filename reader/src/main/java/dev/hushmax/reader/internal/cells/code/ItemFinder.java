package dev.hushmax.reader.internal.cells.code;

import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Match;
import dev.hushmax.api.check.CodePattern;
import dev.hushmax.api.check.CodeSystem;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.typed.WrittenPatterns;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.reader.internal.cells.Dates;
import dev.hushmax.reader.internal.cells.code.CodeSets.Member;
import dev.hushmax.tables.Cells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the items of one code. It depends on the terms and the options, and on no other row. */
final class ItemFinder {
  private static final int LONGEST_KEPT = 100;

  private final ItemList items;
  private final Match match;
  private final Leniency leniency;
  private final SystemFit fit;
  private final CodeIndex index;
  private final CodeSets sets;
  private final DrugCodes ownDrugs = new DrugCodes();
  private final DrugCodes drugsInSets = new DrugCodes();
  private final Map<String, Integer> setNames = new HashMap<>();

  /** Members of sets such as 1:100:ATG:A, which would be taken for a code and its label. */
  private final Set<String> variants = new HashSet<>();

  /**
   * Where a code stands.
   *
   * @param namesItems whether it is in a file of counts, whose rows name sets and not their members
   */
  record Context(Origin origin, boolean namesItems) {}

  ItemFinder(CountingRules rules, ReadOptions options) {
    this(rules.items(), rules.match(), options, List.of(), null);
  }

  /**
   * @param beside further patterns that show the items' system
   * @param system the items' system, if the terms name it
   */
  ItemFinder(
      ItemList items,
      Match match,
      ReadOptions options,
      List<CodePattern> beside,
      @Nullable CodeSystem system) {
    this.items = items;
    this.match = match;
    leniency =
        options.codesAsWritten()
            ? Leniency.NONE
            : options.looseCodes() ? Leniency.ALL : Leniency.CAREFUL;
    List<Member> own = new ArrayList<>();
    List<Member> members = new ArrayList<>();
    for (int item = 0; item < items.listed().size(); item++) {
      Item listed = items.item(item);
      List<String> codes = listed.codes();
      if (codes == null) {
        own.add(own(item));
        continue;
      }
      setNames.put(listed.code(), item);
      setNames.putIfAbsent(Cells.asText(listed.code()), item);
      setNames.putIfAbsent(Cells.fold(listed.code()), item);
      for (String text : codes) {
        members.add(new Member(CodePattern.parse("codes", text), item));
        if (text.matches(".*\\d[-:_][A-Za-z].*")) {
          variants.add(text);
        }
      }
    }
    fit =
        new SystemFit(
            Stream.concat(
                    Stream.concat(own.stream(), members.stream()).map(Member::pattern),
                    beside.stream())
                .toList(),
            match,
            system);
    index = new CodeIndex(items, fit.list().caseMatters());
    sets = new CodeSets(members, match, fit);
    if (leniency != Leniency.NONE && fit.list().possible().contains(CodeSystem.NDC)) {
      own.forEach(member -> addDrug(ownDrugs, member));
      members.forEach(member -> addDrug(drugsInSets, member));
    }
  }

  /** An item that stands for its own code, whatever that looks like. */
  private Member own(int item) {
    String code = items.item(item).code();
    String bare = Marks.strip(code);
    return new Member(new CodePattern(CodePattern.Kind.CODE, code, bare, bare), item);
  }

  private void addDrug(DrugCodes drugs, Member member) {
    CodePattern.Kind kind = member.pattern().kind();
    if (kind != CodePattern.Kind.RANGE) {
      boolean start = match == Match.PREFIX || kind == CodePattern.Kind.PREFIX;
      drugs.add(Marks.strip(member.pattern().from()), member.item(), start);
    }
  }

  SystemFit fit() {
    return fit;
  }

  /** The codes of two items that a spreadsheet's number cannot tell apart, or none. */
  List<String> alikeAsNumbers(boolean dotted) {
    return index.alikeAsNumbers(dotted, match, leniency).stream()
        .map(at -> items.item(at).code())
        .toList();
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

  /** Whether the code would count under PREFIX. */
  boolean startsWithItem(String text, Origin origin) {
    String code = Marks.strip(text);
    int item = index.find(code, Match.PREFIX, Leniency.CAREFUL);
    return item >= 0 && fit.admits(own(item).pattern(), code, origin, Leniency.CAREFUL);
  }

  /** Whether a set would take the code, in records. */
  boolean isMember(String code, Leniency how) {
    boolean[] found = {false};
    sets.find(Marks.strip(code), Origin.UNSTATED, how, member -> found[0] = true);
    return found[0];
  }

  Code ofText(String text, Context context) {
    boolean asWritten = leniency == Leniency.NONE || isItem(text);
    String code = asWritten ? text : Marks.strip(text);
    Origin origin = asWritten ? context.origin() : context.origin().withPrefixOf(text);
    Leniency how =
        origin.isOfIcd9Procedures() && leniency == Leniency.CAREFUL
            ? Leniency.PROCEDURES
            : leniency;
    Found found = new Found(code, origin);
    Integer set = setNamed(text, context);
    if (set != null) {
      found.items.add(set);
    } else if (isItem(text) || !(Cells.isRounded(code, false) || Dates.isWrittenOut(code))) {
      // Under PREFIX, 1.09399E+16 would count for the item 109, and a date of 2014 for 201.
      Set<Integer> drugs = isItem(text) ? Set.of() : drugs(ownDrugs, code, origin);
      boolean drug =
          !drugs.isEmpty() || (!isItem(text) && ownDrugs.isUsed() && DrugCodes.isHyphenated(code));
      int item = drug ? CodeIndex.NONE : ownItem(text, code, origin, how);
      if (item >= 0) {
        found.accept(own(item));
      } else if (drugs.size() == 1) {
        found.items.addAll(drugs);
      }
      if (!context.namesItems()) {
        sets.find(withZeros(code, origin), origin, how, found);
        found.items.addAll(drugs(drugsInSets, code, origin));
      }
    }
    return found.code(text, null);
  }

  /** A code that a workbook stores as a number, which keeps no outer zeros. */
  Code ofNumber(String number, Context context) {
    Origin origin = context.origin();
    if (leniency == Leniency.NONE || !drugs(ownDrugs, number, origin).isEmpty()) {
      return ofText(number, context);
    }
    Found found = new Found(number, origin);
    index.ofNumber(number, match, leniency).forEach(item -> found.accept(own(item)));
    if (found.items.size() > 1) {
      String fault =
          "stores its code as the number %s, which could be the item %s or %s, since a number keeps no outer zeros. Export the codes as text."
              .formatted(number, name(found.items, 0), name(found.items, 1));
      return new Found(number, origin).code(number, fault);
    }
    if (!setNames.isEmpty()) {
      for (String spelling : List.of(number, padded(number))) {
        Arrays.stream(ofText(spelling, context).items)
            .filter(item -> items.item(item).codes() != null)
            .forEach(found.items::add);
      }
    }
    return found.code(number, null);
  }

  /** The items that a code's spelling finds, less those of another system. */
  private final class Found implements Consumer<Member> {
    final Set<Integer> items = new TreeSet<>();
    private final String plain;
    private final Origin origin;
    private boolean foreign;

    Found(String code, Origin origin) {
      plain = CodeIndex.undressed(code);
      this.origin = origin;
    }

    @Override
    public void accept(Member member) {
      if (fit.admits(member.pattern(), plain, origin, leniency)) {
        items.add(member.item());
      } else {
        foreign = true;
      }
    }

    Code code(String text, @Nullable String fault) {
      return new Code(
          text.substring(0, Math.min(text.length(), LONGEST_KEPT)),
          items.stream().mapToInt(Integer::intValue).toArray(),
          origin,
          foreign && items.isEmpty(),
          fault);
    }
  }

  /** Under --loose-codes, 38.9 is the diagnosis 038.9. */
  private String withZeros(String code, Origin origin) {
    boolean lost =
        leniency == Leniency.ALL
            && fit.isIcd9()
            && !origin.isOfIcd9Procedures()
            && SystemFit.isShortStem(code)
            && fit.listsZeros();
    return lost ? padded(code) : code;
  }

  private static String padded(String code) {
    return "0".repeat(Math.max(0, CodePattern.CATEGORY - CodePattern.digits(code))) + code;
  }

  private Set<Integer> drugs(DrugCodes drugs, String code, Origin origin) {
    boolean stated = origin.systems().contains(CodeSystem.NDC);
    return drugs.isUsed() && (stated || origin.systems().isEmpty())
        ? drugs.find(
            Cells.withoutZeroFraction(code),
            stated || fit.list().whole().equals(Set.of(CodeSystem.NDC)),
            drugs == drugsInSets)
        : Set.of();
  }

  /** In records a set answers to its name only if that is its pattern, as C00-C97 is. */
  private @Nullable Integer setNamed(String text, Context context) {
    Integer set = setNames.isEmpty() ? null : setNames.get(text);
    if (set == null && context.namesItems() && index.asWritten(text, Match.EXACT) < 0) {
      set = setNames.get(Cells.fold(text));
    }
    return context.namesItems() || WrittenPatterns.ends(text) != null ? set : null;
  }

  private int ownItem(String text, String code, Origin origin, Leniency how) {
    int whole = index.find(text, Match.EXACT, how == Leniency.ALL ? Leniency.CAREFUL : how);
    if (whole >= 0) {
      return whole;
    }
    List<String> ends = WrittenPatterns.ends(code);
    if (ends == null) {
      return index.find(withZeros(code, origin), match, how);
    }
    int first = index.find(ends.get(0), match, how);
    return first == index.find(ends.get(1), match, how) ? first : CodeIndex.NONE;
  }

  private String name(Set<Integer> found, int position) {
    return Fields.quote(items.item(List.copyOf(found).get(position)).code());
  }
}
