package dev.hushmax.reader.internal.cells.row;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.check.NumberRange;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.UnsettledException;
import dev.hushmax.reader.internal.cells.Ages;
import dev.hushmax.reader.internal.cells.Amounts;
import dev.hushmax.reader.internal.cells.Sexes;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.TableRefusals;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An attribute, or a name that is only in the cohort: what each spelling of it stands for. */
public final class PersonProperty {
  private static final int MAX_REMEMBERED = 10_000;
  private static final int SPELLINGS_SHOWN = 100;
  private static final int LONGEST_SHOWN = 100;

  private final String name;
  private final List<String> labels;
  private final @Nullable List<Integer> bands;
  private final List<String> cohort;
  private final ReadOptions.@Nullable DecimalMark mark;
  private final Map<String, Integer> labelPlaces = new HashMap<>();
  private final Map<String, String> mapped = new HashMap<>();
  private final Map<String, Verdict> verdicts = new HashMap<>();
  private final Map<String, String> spellings = new LinkedHashMap<>();
  private final Set<String> unfit = new LinkedHashSet<>();
  private final boolean age;
  private final boolean coded;
  private final Ages.Unit unit;

  /** The study's own words for the sexes, if this is the sex. */
  private final Map<String, String> sexes = new HashMap<>();

  private @Nullable String acrossCohort;

  /**
   * What a cell stands for.
   *
   * @param value its place in the attribute's labels
   * @param fits whether the terms or --value know the spelling
   * @param total whether it fits none and heads a sum over all values
   */
  public record Verdict(int value, boolean fits, boolean inCohort, boolean total) {}

  /** With no attribute, the name is only in the cohort. With no cohort, everyone is in it. */
  public PersonProperty(
      String name, @Nullable Attribute attribute, List<String> cohort, ReadOptions options) {
    this.name = name;
    this.cohort = cohort;
    labels = attribute == null ? List.of() : attribute.labels();
    bands = attribute == null ? null : attribute.bands();
    mark = options.decimalMark();
    coded = attribute != null && attribute.codes() != null;
    age =
        !coded
            && name.toLowerCase(Locale.ROOT)
                .matches("((patient|start|admission)[-_]?)?age([-_].*)?");
    unit = Objects.requireNonNullElse(Ages.Unit.in(name), Ages.Unit.YEARS);
    List<String> values = isAttribute() ? labels : cohort;
    // An M alone may be Spanish, and so a woman.
    if (name.matches("(?i)sex|gender")
        && values.stream().anyMatch(value -> value.matches("(?i)f|(fe)?male"))) {
      values.forEach(value -> sexes.putIfAbsent(Sexes.of(key(value)), value));
      sexes.remove("");
    }
    labels.forEach(label -> labelPlaces.putIfAbsent(key(label), labels.indexOf(label)));
    if (coded) {
      List.of("y", "true", "t", "1").forEach(yes -> labelPlaces.put(yes, 0));
      List.of("n", "false", "f", "0").forEach(no -> labelPlaces.put(no, 1));
    }
    for (ReadOptions.Spelling spelling : options.spellings()) {
      if (spelling.attribute().equalsIgnoreCase(name)) {
        map(spelling);
      }
    }
  }

  public String name() {
    return name;
  }

  public boolean isAttribute() {
    return !labels.isEmpty();
  }

  /** Whether a person's codes decide it, so that only a file of counts has a column for it. */
  public boolean isCoded() {
    return coded;
  }

  /** Whether the cohort goes by it. */
  public boolean isInCohort() {
    return !cohort.isEmpty();
  }

  public boolean isAge() {
    return age;
  }

  /** What the study counts this age in. */
  public Ages.Unit unit() {
    return unit;
  }

  /** Whether the study has several values of it in its cohort, or in its groups. */
  public boolean hasSeveralValues() {
    return isAttribute() || cohort.size() > 1 || cohortHasRanges();
  }

  /** Whether --value gives the spelling a meaning. */
  public boolean isMapped(String cell) {
    return mapped.containsKey(key(cell));
  }

  /**
   * Whether the cell is the kind of thing that the study asks for: a sex, a number, or any value at
   * all. This can refuse a file, so which values the study lists has no say.
   */
  public boolean understands(String cell) {
    if (isMapped(cell) || Cells.isAllValues(cell) || cell.equalsIgnoreCase(Attribute.OTHER)) {
      return true;
    }
    if (Cells.isMissing(cell)) {
      return !isAttribute();
    }
    if (!sexes.isEmpty()) {
      return Sexes.isKnown(key(cell));
    }
    return !isNumber()
        || (age ? Ages.isWritten(Cells.unguarded(cell), mark) : amount(cell).isPresent());
  }

  /** Whether the cell codes a sex in a way that puts the rest of its column in doubt. */
  public boolean isOtherSexCode(String cell) {
    return !sexes.isEmpty() && !isMapped(cell) && Sexes.isOtherCode(key(cell));
  }

  /** The numbers that the cell covers, if the study cuts this into ranges. */
  public Optional<NumberRange> range(String cell) {
    return isNumber() && !isMapped(cell) ? amount(cell) : Optional.empty();
  }

  public Verdict of(String cell) {
    Verdict verdict = verdicts.get(cell);
    if (verdict == null) {
      verdict = judge(cell);
      if (verdicts.size() < MAX_REMEMBERED && cell.length() <= LONGEST_SHOWN) {
        verdicts.put(cell, verdict);
        note(cell, verdict);
      }
    }
    return verdict;
  }

  public Map<String, String> spellings() {
    return Collections.unmodifiableMap(spellings);
  }

  /** The first spellings that fit no value. */
  public List<String> unfitSpellings() {
    return List.copyOf(unfit);
  }

  /** A range that the cohort's edge cuts through, if the file has one. */
  @Nullable String acrossCohort() {
    return acrossCohort;
  }

  /** Names spellings that fit no value, and says how to map one. */
  String advice(Collection<String> spelt) {
    List<String> wanted = isAttribute() ? labels : cohort;
    String example = spelt.stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    return "The file has %s, and the study %s. Say what each means, as in --value %s, or check --column."
        .formatted(
            TableRefusals.quoted(spelt),
            TableRefusals.quoted(wanted),
            Fields.quote(name + ":" + example + "=VALUE"));
  }

  public UnsettledException unsettled(String complaint, Collection<String> spelt) {
    return new UnsettledException(
        complaint + " " + advice(spelt), "--value", name, List.copyOf(spelt));
  }

  private void map(ReadOptions.Spelling spelling) {
    String value = spelling.value();
    if (isAttribute() && place(value) < 0 && (bands == null || amount(value).isEmpty())) {
      throw new InputException(
          "--value gives %s the value %s. Choose from the study's: %s."
              .formatted(name, Fields.quote(value), TableRefusals.quoted(labels)));
    }
    String earlier = mapped.put(key(spelling.spelling()), value);
    if (earlier != null && !key(earlier).equals(key(value))) {
      throw new InputException(
          "--value gives the spelling %s of %s two values. Keep one."
              .formatted(Fields.quote(spelling.spelling()), name));
    }
  }

  private Verdict judge(String cell) {
    String text = meant(cell);
    int place = place(text);
    boolean inCohort = cohort.stream().anyMatch(value -> has(value, text));
    boolean fits =
        isMapped(cell)
            || (isAttribute()
                ? place >= 0 && (coded || place < labels.size() - 1)
                : inCohort || (amount(text).isPresent() && cohortHasRanges()));
    return new Verdict(
        place < 0 ? labels.size() - 1 : place,
        fits,
        inCohort || cohort.isEmpty(),
        !fits && Cells.isAllValues(cell));
  }

  private String meant(String cell) {
    String key = key(cell);
    return mapped.getOrDefault(
        key, labelPlaces.containsKey(key) ? cell : sexes.getOrDefault(Sexes.of(key), cell));
  }

  private void note(String cell, Verdict verdict) {
    if (spellings.size() < SPELLINGS_SHOWN) {
      spellings.put(
          cell,
          isAttribute()
              ? labels.get(verdict.value())
              : cohort.stream()
                  .filter(value -> has(value, meant(cell)))
                  .findFirst()
                  .orElse(Attribute.OTHER));
    }
    if (!verdict.inCohort() && acrossCohort == null && isPartlyInCohort(cell)) {
      acrossCohort = cell;
    }
    if (!verdict.fits() && unfit.size() < SPELLINGS_SHOWN) {
      unfit.add(cell);
    }
  }

  /** A range, such as 60-69, has a band only if all of it lies there. */
  private int place(String text) {
    Integer listed = labelPlaces.get(key(text));
    if (listed != null || bands == null) {
      return listed == null ? -1 : listed;
    }
    return amount(text)
        .filter(range -> band(range.least()) == band(range.most()))
        .map(range -> band(range.least()))
        .orElse(-1);
  }

  private int band(long number) {
    int clamped = (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, number));
    int found = Collections.binarySearch(Objects.requireNonNull(bands), clamped);
    return found >= 0 ? found : -found - 2;
  }

  private boolean has(String value, String text) {
    if (key(value).equals(key(text))) {
      return true;
    }
    Optional<NumberRange> wanted =
        isAttribute() && bands == null ? Optional.empty() : NumberRange.parse(value);
    return wanted.isPresent()
        && amount(text)
            .filter(range -> wanted.get().has(range.least()) && wanted.get().has(range.most()))
            .isPresent();
  }

  private boolean isPartlyInCohort(String cell) {
    return amount(meant(cell))
        .filter(
            range ->
                cohort.stream()
                    .flatMap(value -> NumberRange.parse(value).stream())
                    .anyMatch(
                        wanted -> wanted.least() <= range.most() && range.least() <= wanted.most()))
        .isPresent();
  }

  private boolean cohortHasRanges() {
    return cohort.stream().anyMatch(value -> NumberRange.parse(value).isPresent());
  }

  private boolean isNumber() {
    return bands != null
        || (!isAttribute()
            && cohort.stream().allMatch(value -> NumberRange.parse(value).isPresent()));
  }

  private Optional<NumberRange> amount(String text) {
    return age
        ? Ages.read(Cells.unguarded(text), mark, unit)
        : Amounts.read(Cells.unguarded(text), mark);
  }

  /** One text for the spellings of a value. */
  public static String key(String text) {
    String key = Cells.withoutZeroFraction(Cells.fold(Cells.unguarded(text)));
    return key.matches(".*[a-z]\\.") ? key.substring(0, key.length() - 1) : key;
  }
}
