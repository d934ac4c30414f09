package dev.hushmax.reader.internal.cells.code;

import static dev.hushmax.api.check.CodeSystem.ATC;
import static dev.hushmax.api.check.CodeSystem.CPT;
import static dev.hushmax.api.check.CodeSystem.ICD10;
import static dev.hushmax.api.check.CodeSystem.ICD10_PROCEDURES;
import static dev.hushmax.api.check.CodeSystem.ICD9;
import static dev.hushmax.api.check.CodeSystem.ICD9_PROCEDURES;
import static dev.hushmax.api.check.CodeSystem.ICPC;
import static dev.hushmax.api.check.CodeSystem.LOINC;
import static dev.hushmax.api.check.CodeSystem.NDC;
import static dev.hushmax.api.check.CodeSystem.OPCS;
import static dev.hushmax.api.check.CodeSystem.RXNORM;
import static dev.hushmax.api.check.CodeSystem.SNOMED;

import dev.hushmax.api.check.CodeSystem;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.ColumnRole;
import dev.hushmax.tables.Table;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a file says of a code's system: by its header, in a column beside it, or before the code.
 *
 * @param systems those that it may then be of; none if the file does not say
 * @param name as a cell or a prefix spells it, or nothing
 * @param column the header of that cell, or nothing
 */
record Origin(Set<CodeSystem> systems, String name, String column) {
  static final Origin UNSTATED = new Origin(Set.of(), "", "");

  private static final Set<CodeSystem> PROCEDURES =
      EnumSet.of(ICD9_PROCEDURES, ICD10_PROCEDURES, OPCS, CPT, SNOMED);
  private static final Pattern PROCEDURE = Pattern.compile("\\d\\d\\.\\d\\d?");
  private static final Pattern PROCEDURE_HEADER =
      Pattern.compile("(?!.*(?:dx|diag|process)).*(proc|prcdr|surg).*|(i10)?p[xr](type)?\\d*");

  /** Under these, MarketScan and Medicare write 0 for ICD-10. */
  private static final Pattern VERSION_HEADER =
      Pattern.compile(".+(ver|vrsn).*|icd(ind|indicator)");

  /** Such a column may be about anything, so only a cell that spells out a system counts. */
  private static final Pattern VAGUE_HEADER =
      Pattern.compile(".*(type|vocabulary(id)?|ontology|scheme|system|method)|version|revision");

  /** DRGs, revenue codes and vaccines have three digits, as ICD-9's categories do. */
  private static final Pattern OTHER_NUMBERS =
      Pattern.compile("(ms|apr?)?drg|rev(enue)?(code)?|.*cvx");

  /** Systems whose shapes are not known here, and whose codes can pass for the ICD's. */
  private static final Pattern OTHER_SYSTEMS =
      Pattern.compile(
          "read(codes?)?(v|version)?[23]?|.*(readv2|ctv3|icdo[123]?(t|m|topo.*|morph.*)?)"
              + "|icd(0?[678]a?|11(mms)?)|oxmis|meddra|omim|orpha(net)?|mesh|icf|ops|ccam|achi|ncsp");

  /** A column that says yes or no to one revision. */
  private static final Pattern FLAG_HEADER =
      Pattern.compile("isicd(9|10)(cm)?(code)?|icd(9|10)(cm)?(flag|flg|ind|indicator|yn)");

  /** {@code OID} stands for 2.16.840.1.113883.6, under which HL7 numbers code systems. */
  private record Name(Pattern spellings, Set<CodeSystem> systems) {
    Name(String spellings, CodeSystem first, CodeSystem... more) {
      this(Pattern.compile(spellings.replace("OID", ".*21684011138836")), EnumSet.of(first, more));
    }
  }

  /** The first that fits counts. The letters in pairs are PCORnet's and Sentinel's. */
  private static final List<Name> NAMES =
      List.of(
          new Name("icd9(cm)?(proc|pcs|px|sg).*|OID104", ICD9_PROCEDURES),
          new Name("icd10(proc|pcs|px).*|.*cmsgovmedicarecodingicd10|OID4", ICD10_PROCEDURES),
          new Name("0?9|(?!.*910|.*icd10).*icd0?9.*|i9c?|OID(103|42|2)", ICD9, ICD9_PROCEDURES),
          new Name(
              "10|(?!.*icd0?9).*icd10.*|i10(c|(dx|pr)\\d*)?|ci[me]10|OID(90|3)",
              ICD10,
              ICD10_PROCEDURES),
          new Name("sm|sct|.*snomed.*|OID96", SNOMED),
          new Name("rx|.*(rxnorm|rxcui).*|OID88", RXNORM),
          new Name("nd|ndc.*|.*ndc(code|11)?|OID69", NDC),
          new Name("ch|c4|hc|.*(cpt|hcpcs).*|OID(12|285)", CPT),
          new Name("lc|.*loinc.*|OID1", LOINC),
          new Name("atc.*|.*atc(code)?|OID73", ATC),
          new Name(".*opcs.*", OPCS),
          new Name(".*icpc.*", ICPC));

  /** What a column's own header says. */
  static Origin ofHeader(Table table, int column) {
    String header = key(table.name(column));
    // After icd8, the columns icd9 and icd10 are the ninth and the tenth.
    boolean numbered =
        !table.named(header.replaceFirst("icd(9|10)$", "icd8")).stream()
            .allMatch(at -> at == column);
    Set<CodeSystem> named = numbered || header.length() < 3 ? Set.of() : named(header);
    boolean procedures = PROCEDURE_HEADER.matcher(header).matches();
    return new Origin(procedures ? narrowed(PROCEDURES, named) : named, "", "");
  }

  /** The columns that may name the system of this one's codes: dx2_type, and not px_type. */
  static List<Integer> columnsFor(Table table, int column) {
    List<Integer> flags =
        table.columnsWhere(
            at -> at != column && FLAG_HEADER.matcher(key(table.name(at))).matches());
    return Stream.concat(columnsOfNames(table, column).stream(), flags.stream()).toList();
  }

  private static List<Integer> columnsOfNames(Table table, int column) {
    String header = key(table.name(column));
    String number = header.replaceAll("icd(9|10)|\\D", "");
    List<Integer> numbered =
        Stream.concat(
                table.columns(ColumnRole.SYSTEM).stream(),
                table.columnsWhere(at -> at != column && isVague(table.name(at))).stream())
            .filter(at -> List.of("", number).contains(table.name(at).replaceAll("\\D", "")))
            .toList();
    List<Integer> alike =
        numbered.stream()
            .filter(at -> isOfProcedures(key(table.name(at))) == isOfProcedures(header))
            .toList();
    return alike.stream().allMatch(at -> isVague(table.name(at)))
        ? numbered.stream().filter(at -> alike.contains(at) || !isVague(table.name(at))).toList()
        : alike;
  }

  static boolean isVague(String header) {
    return VAGUE_HEADER.matcher(key(header)).matches() && ColumnRole.of(header) == ColumnRole.OTHER;
  }

  /** With what a cell of the column {@code header} adds, or a prefix if that is empty. */
  Origin with(String cell, String header) {
    String key = key(Cells.withoutZeroFraction(cell));
    if (FLAG_HEADER.matcher(key(header)).matches() && key.matches("[01ynft]|yes|no|true|false")) {
      key = key.matches("[1yt].*") == header.contains("10") ? "10" : "9";
    }
    boolean ten = key.equals("0") && VERSION_HEADER.matcher(key(header)).matches();
    boolean unclear =
        isVague(header) && !key.matches(key(header).endsWith("sion") ? "9|10|i.+" : "i.+|.{3,}");
    Set<CodeSystem> named = unclear ? Set.of() : named(ten ? "10" : key);
    return new Origin(named.isEmpty() ? systems : narrowed(named, systems), cell, header);
  }

  /** With what stands before the code. In i2b2's ICD9:38.93 no zero was lost: it is a procedure. */
  Origin withPrefixOf(String text) {
    String prefix = Marks.system(text);
    if (prefix.isEmpty()) {
      return this;
    }
    Origin origin = with(prefix, "");
    return origin.systems.contains(ICD9_PROCEDURES)
            && PROCEDURE.matcher(Marks.strip(text)).matches()
        ? new Origin(Set.of(ICD9_PROCEDURES), prefix, "")
        : origin;
  }

  /** The systems that the code may be of. Its shape prevails over a name that it cannot have. */
  Set<CodeSystem> of(String code) {
    return narrowed(CodeSystem.fitting(code), systems);
  }

  boolean isOfOtherNumbers() {
    return !name.isEmpty() && OTHER_NUMBERS.matcher(key(name)).matches();
  }

  boolean isOfOtherSystem() {
    return !name.isEmpty() && OTHER_SYSTEMS.matcher(key(name)).matches();
  }

  /** Beside a code of ICD-10, such a version is a national edition. */
  boolean isOfRevisionBeforeNine() {
    return !name.isEmpty()
        && Cells.withoutZeroFraction(name).matches("0?[678]")
        && !isVague(column)
        && (key(column).contains("icd") || VERSION_HEADER.matcher(key(column)).matches());
  }

  /** Whether only procedures are named. SNOMED CT alone has diagnoses too. */
  boolean namesProcedures() {
    return PROCEDURES.containsAll(systems) && systems.stream().anyMatch(one -> one != SNOMED);
  }

  boolean isOfIcd9Procedures() {
    return systems.contains(ICD9_PROCEDURES) && !systems.contains(ICD9);
  }

  private static boolean isOfProcedures(String header) {
    return PROCEDURE_HEADER.matcher(header).matches();
  }

  private static Set<CodeSystem> narrowed(Set<CodeSystem> systems, Set<CodeSystem> by) {
    Set<CodeSystem> both = CodeSystem.common(systems, by);
    return both.isEmpty() ? systems : both;
  }

  private static Set<CodeSystem> named(String key) {
    return NAMES.stream()
        .filter(name -> name.spellings().matcher(key).matches())
        .findFirst()
        .map(Name::systems)
        .orElse(Set.of());
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
  }
}
