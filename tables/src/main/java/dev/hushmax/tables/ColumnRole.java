package dev.hushmax.tables;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a header says that its column holds. A name must match as a whole: {@code payer_code} is no
 * column of diagnoses, and {@code encounter_id} none of persons.
 */
public enum ColumnRole {
  /** Plainly codes: {@code code}, {@code icd10}, {@code dx_code_2}. */
  CODE(
      "("
          + Words.RANK
          + ")?((("
          + Words.SYSTEM
          + "|"
          + Words.MATTER
          + "){0,3}(code|cd|kode|codigo|codice)s?("
          + Words.SYSTEM
          + ")?)"
          + "|("
          + Words.MATTER
          + ")?("
          + Words.SYSTEM
          + ")("
          + Words.MATTER
          + "|id|conceptid)?"
          + "|("
          + Words.MATTER
          + ")?conceptid)("
          + Words.RANK
          + ")?\\d*"),
  /** Codes or their names in words: {@code diagnosis}, {@code diag_1}, {@code item}. */
  SUBJECT_MATTER(
      "(" + Words.RANK + ")?(" + Words.MATTER + ")(id|sourcevalue|" + Words.RANK + ")?\\d*"),
  PERSON(
      "(hashed|pseudo|anon)?(patient|pat|pt|person|subject|subj|member|individual|participant|beneficiary|bene|client)(en)?"
          + "(id|identifier|nbr|no|nr|num|number|nummer|key|ref|reference|mrn|uuid|hash|pseudonym)"
          + "|patient|person|subject|mrn|pid|usubjid|medicalrecordnumber|nhsnumber|cpr|pseudonym"),
  COUNT(
      "counts?|n|cnt|freq|frequency|total|totalcount|anzahl|antal|aantal"
          + "|(n|no|num|number|count|total)?(of)?(distinct|unique)?(patients|persons|people|subjects|individuals|cases)(n|count|total)?"
          + "|(distinct|unique)?(patient|person|subject|case)(count|cnt|total)"),
  LABEL(
      "("
          + Words.SYSTEM
          + "|"
          + Words.MATTER
          + "|code){0,3}(long|short|full|preferred)?"
          + "(label|description|desc|display|displayname|name|title|term|text|bezeichnung|libelle)s?"),
  /** Which code system a row's code is from. */
  SYSTEM(
      "((icd|code|coding|dgns|px|proc|prcdr|"
          + Words.MATTER
          + ")\\d*){1,3}"
          + "(v|ver|vers|version|vrsn|rev|revision|sys|system|scheme|codetype|codeset|vocabulary)(cd|code|id|ind|name)?\\d*"
          + "|((dx|diag)?icd|dx|px|code|coding|condition|medadmin)\\d*type\\d*|icd(flag|ind|indicator)"
          + "|system|codeset(name)?|terminology|vocabulary(id)?"),
  /** When a record applies; not a birth, an end, or when the export was made. */
  DATE(
      "(?!"
          + Words.OTHER_DATE
          + ")"
          + "(.*(date|datetime|timestamp|datum|dato|fecha)|date.*|(admit|disch|chart|start|event)time"
          + "|(admit|admission|discharge|visit|service|encounter|onset|start|diag|dx)dt"
          + "|start|onset|admitted|discharged|recorded|diagnosed(on|at)?|year)"),
  OTHER(".*");

  private static final int LONGEST_NAME = 200;
  private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^\\p{L}\\p{N}]");

  private static final Pattern BIRTH = Pattern.compile(Words.BIRTH);
  private static final Pattern OTHER_DATE = Pattern.compile(Words.OTHER_DATE);
  private static final Pattern DETAIL =
      Pattern.compile(
          ".*(date|datum|time|dt|dts|year|age|poa|flag|flg|ind|yn|type|typ|seq|rank|priority|position|count|cnt|version|ver|system|status|origin|desc|description|label|text)\\d*|(poa|date|dt|type|flag|desc).*");

  private final Pattern keys;

  ColumnRole(String keys) {
    this.keys = Pattern.compile(keys);
  }

  /**
   * A header with letters that could not be decoded has any role that they could give it. Its
   * column is then not passed over, and reading it asks for the encoding.
   */
  public static ColumnRole of(String header) {
    long lost = header.chars().filter(c -> c == '\ufffd').count();
    if (lost > 0 && lost <= 3) {
      return Stream.of("a", "e", "i", "o", "u", "c", "n", "")
          .map(letter -> of(header.replaceFirst("\ufffd", letter)))
          .filter(role -> role != OTHER)
          .findFirst()
          .orElse(OTHER);
    }
    String key = key(header);
    return Arrays.stream(values())
        .filter(role -> role.keys.matcher(key).matches())
        .findFirst()
        .orElse(OTHER);
  }

  public static boolean isCode(String header) {
    ColumnRole role = of(header);
    return role == CODE || role == SUBJECT_MATTER;
  }

  public static boolean isBirth(String header) {
    String key = key(header);
    return BIRTH.matcher(key).matches() && !key.matches("age.*|.*age(at|in).*");
  }

  /** Whether the header is of a date that is not a record's: a birth, an end or the export's. */
  public static boolean isOtherDate(String header) {
    return OTHER_DATE.matcher(key(header)).lookingAt();
  }

  /** Whether a header that a wildcard takes says something about a code, and holds none. */
  public static boolean isDetail(String header, String wildcard) {
    String key = key(header);
    return wildcard.endsWith("*")
        && DETAIL.matcher(key.substring(Math.min(key.length(), key(wildcard).length()))).matches();
  }

  /** Whether a user who asks for {@code requested} means this header. A final * takes any end. */
  public static boolean answersTo(String header, String requested) {
    String wanted = key(requested);
    return !wanted.isEmpty()
        && (requested.endsWith("*") ? key(header).startsWith(wanted) : key(header).equals(wanted));
  }

  /** A name without its case, accents, spaces and punctuation. */
  static String key(String header) {
    if (header.length() > LONGEST_NAME) {
      return "";
    }
    // "Patients (%)" is not "Patients", and "Patient #" is a patient's number.
    String spelled =
        Normalizer.normalize(header, Normalizer.Form.NFKD)
            .replace("%", "percent")
            .replace("#", "no");
    return NOT_ALPHANUMERIC.matcher(spelled).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** Apart from the enum, whose constants cannot use its own static fields. */
  private static final class Words {
    static final String RANK = "primary|principal|main|secondary|other|admitting|discharge";
    static final String SYSTEM =
        "icd(9|10|11)?(cm|gm|am|ca|pcs)?|snomed(ct)?|sct|atc|loinc|rxnorm|ndc|cpt";
    static final String BIRTH =
        ".*(birth|brth|dob|yob$|bdate|bday|born|geburt|geboren|gebdat|geboorte|naiss|nacim|nascim|nascita|f[o\u00f8]e?ds|fodelse|f[o\u00f8]dt|syntym|urodz|narozen).*|geb.*|.*(geb|nais|nac|nasc)|ddn";
    static final String OTHER_DATE =
        "("
            + BIRTH
            + ")$|.*(death|sterbe|todes|deces|overlijd|defunc|fallec|morte|obito|d[o\u00f8]ds|stop|enddate|dateend|abate|resol|export|import|extract|update|modif|creat|erstell|druck|load|print|valid|candidate)";
    static final String MATTER =
        "dx|diag|diagnos[ie]s|diagnose|condition|problem|disease|item|concept|drug|medication|procedure|variant";
  }
}
