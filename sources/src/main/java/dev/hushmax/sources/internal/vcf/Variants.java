package dev.hushmax.sources.internal.vcf;

import dev.hushmax.api.ItemList;
import dev.hushmax.api.typed.SoughtPattern;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The variants that a list names, by id or by position, each with its number. */
final class Variants {
  /** All that a refusal may know of a file's ids, since a single id can be one patient's. */
  enum IdKind {
    RS,
    OTHER;

    static IdKind of(String id) {
      return id.regionMatches(true, 0, "rs", 0, 2) ? RS : OTHER;
    }
  }

  private static final Pattern POSITION =
      Pattern.compile("(?i)(.+)[-:_](\\d{1,10})[-:_]([ACGTN]+)[-:_>/]([ACGTN]+|<[^>]+>)");

  /** With or without chr, or as the accession of a human chromosome in RefSeq. */
  private static final Pattern NUMBERED =
      Pattern.compile("(?:CHR|NC_0000)?0?(\\d\\d?)(?:\\.\\d+)?");

  /** PLINK numbers X, Y and MT, and sets the ends of X apart, which keep their positions on it. */
  private static final Map<String, String> OTHER_NAMES =
      Map.of(
          "23",
          "X",
          "24",
          "Y",
          "25",
          "X",
          "XY",
          "X",
          "PAR1",
          "X",
          "PAR2",
          "X",
          "26",
          "MT",
          "M",
          "MT",
          "NC_012920.1",
          "MT",
          "NC_012920",
          "MT");

  private static final List<String> BASES = List.of("A", "C", "G", "T");

  private final List<String> codes;
  private final Map<String, List<Integer>> byId = new HashMap<>();
  private final Map<String, List<Integer>> byPosition = new HashMap<>();

  private boolean anyIndel;

  /**
   * An item that stands for a set names each of its members. So does a cohort or an attribute, but
   * for codes of diagnoses, drugs and the like.
   */
  Variants(ItemList items, List<List<String>> sought) {
    codes =
        Stream.concat(
                items.listed().stream()
                    .flatMap(
                        item ->
                            Objects.requireNonNullElse(item.codes(), List.of(item.code()))
                                .stream()),
                sought.stream()
                    .flatMap(List::stream)
                    .filter(code -> SoughtPattern.of(code).systems().isEmpty()))
            .distinct()
            .toList();
    for (int number = 0; number < codes.size(); number++) {
      Matcher position = POSITION.matcher(codes.get(number));
      if (position.matches()) {
        String key =
            key(
                position.group(1),
                Long.parseLong(position.group(2)),
                position.group(3),
                position.group(4));
        byPosition.computeIfAbsent(key, first -> new ArrayList<>(1)).add(number);
        anyIndel |= position.group(3).length() != position.group(4).length();
      } else {
        byId.computeIfAbsent(
                codes.get(number).toLowerCase(Locale.ROOT), first -> new ArrayList<>(1))
            .add(number);
      }
    }
  }

  int size() {
    return codes.size();
  }

  /** Whether it takes a record's REF to know which allele some listed variant is. */
  boolean needsTrueRef() {
    return !byId.isEmpty() || anyIndel;
  }

  /** Whether any listed variant could be found in a file whose ids are of these kinds. */
  boolean canBeFoundBy(Set<IdKind> kinds) {
    return !byPosition.isEmpty()
        || byId.keySet().stream().map(IdKind::of).anyMatch(kinds::contains);
  }

  /** As the list spells it. */
  String code(int number) {
    return codes.get(number);
  }

  /**
   * Those named in an ID column. An id that spells a position is not among them: it means one
   * allele, and REF and ALT say which.
   */
  List<Integer> withIds(String column) {
    return Stream.of(column.toLowerCase(Locale.ROOT).split("[;,]"))
        .flatMap(id -> byId.getOrDefault(id, List.of()).stream())
        .toList();
  }

  List<Integer> at(String chromosome, long position, String ref, String alt) {
    return byPosition.isEmpty()
        ? List.of()
        : byPosition.getOrDefault(key(chromosome, position, ref, alt), List.of());
  }

  /**
   * Those whose alternate allele is the record's REF, because the file has the two the other way
   * round. That is sure only where both have one length: AT to A is a variant in its own right.
   *
   * @param alts none if the samples show no other allele, so that it could be any base
   */
  List<Integer> swapped(String chromosome, long position, String ref, List<String> alts) {
    return (alts.isEmpty() ? BASES : alts)
        .stream()
            .filter(alt -> alt.length() == ref.length())
            .flatMap(alt -> at(chromosome, position, alt, ref).stream())
            .toList();
  }

  private static String chromosome(String given) {
    String name = given.toUpperCase(Locale.ROOT);
    Matcher numbered = NUMBERED.matcher(name);
    name = numbered.matches() ? numbered.group(1) : name.substring(name.startsWith("CHR") ? 3 : 0);
    return OTHER_NAMES.getOrDefault(name, name);
  }

  /**
   * One spelling for a variant. Beside a longer allele at a multi-allelic site, A to G is written
   * AT to GT, so the bases that both share are dropped. Shifting an indel left needs the genome.
   */
  private static String key(String chromosome, long position, String givenRef, String givenAlt) {
    String ref = givenRef.toUpperCase(Locale.ROOT);
    String alt = givenAlt.toUpperCase(Locale.ROOT);
    int spare = alt.startsWith("<") ? 0 : Math.min(ref.length(), alt.length()) - 1;
    int tail = 0;
    while (tail < spare
        && ref.charAt(ref.length() - 1 - tail) == alt.charAt(alt.length() - 1 - tail)) {
      tail++;
    }
    int head = 0;
    while (head < spare - tail && ref.charAt(head) == alt.charAt(head)) {
      head++;
    }
    return String.join(
        ":",
        chromosome(chromosome),
        Long.toString(position + head),
        ref.substring(head, ref.length() - tail),
        alt.substring(head, alt.length() - tail));
  }
}
