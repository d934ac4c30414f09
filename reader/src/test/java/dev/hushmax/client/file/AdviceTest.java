package dev.hushmax.client.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Match;
import dev.hushmax.client.file.ReadOptions.Builder;
import dev.hushmax.client.file.ReadOptions.DateOrder;
import dev.hushmax.client.file.ReadOptions.DecimalMark;
import dev.hushmax.client.file.ReadOptions.PersonIds;
import dev.hushmax.client.file.ReadOptions.Quotes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Doing what a refusal or a warning advises lifts it. */
class AdviceTest extends Samples {
  private static final CountingRules DATED = study(terms -> terms.period(YEAR));
  private static final CountingRules BY_SEX = study(terms -> terms.attributes(List.of(SEX)));
  private static final CountingRules BY_AGE = study(terms -> terms.attributes(List.of(AGE)));
  private static final CountingRules ADULTS =
      study(terms -> terms.cohort(Map.of("age", List.of("18.."))));

  /** In {@code text}, a tilde ends a line. */
  record Advice(CountingRules rules, String text, String words, UnaryOperator<Builder> following) {
    @Override
    public String toString() {
      return words + " for " + text;
    }
  }

  private static Advice of(String text, String words, UnaryOperator<Builder> following) {
    return new Advice(EXACT, text, words, following);
  }

  private static CountingRules starts(String... codes) {
    return rules(items(codes), Match.PREFIX);
  }

  static Stream<Advice> aboutText() {
    String runOn = "patient,note,code~a,\"x,E11~b,y,I10~c,z\",J45";
    return Stream.of(
        of(
            "a,E11~b,I10",
            "--header-row 0",
            how -> how.headerRow(0).personColumn("#1").codeColumn("#2")),
        of(
            "who,what~a,E11",
            "Name the columns with --code-column",
            how -> how.personColumn("who").codeColumn("what")),
        of("E11,4~code,count~I10,1", "or give --header-row", how -> how.headerRow(2)),
        of(runOn, "--quotes literal", how -> how.quotes(Quotes.LITERAL)),
        of(runOn, "--quotes enclosing", how -> how.quotes(Quotes.ENCLOSING)),
        of(
            "patient,note,code~a,\"x,E11~b,y,I10",
            "--quotes literal",
            how -> how.quotes(Quotes.LITERAL)),
        of(
            "patient,code~Ren\u00e9,E11",
            "--encoding",
            how -> how.encoding(StandardCharsets.ISO_8859_1)),
        of(
            "code,count~E11,1.000",
            "--decimal-mark comma",
            how -> how.decimalMark(DecimalMark.COMMA)),
        of(
            "code,count~E11,1.000",
            "--decimal-mark point",
            how -> how.decimalMark(DecimalMark.POINT)));
  }

  static Stream<Advice> aboutColumns() {
    String both = "patient,code,count~1,E11,3";
    String pandas = "code,subject_id~E11,37~I10,210";
    return Stream.of(
        of("patient,x~a,E11", "--code-column among", how -> how.codeColumn("x")),
        of("patient,code,code~a,E11,I10", "(#3)", how -> how.codeColumn("#3")),
        of(
            "patient,code,comorbidity_codes~a,E11,I10",
            "--code-column for each",
            how -> how.codeColumn("code").codeColumn("comorbidity_codes")),
        of("patient,code,x~a,E11,I10", "--code-column for each", how -> how.codeColumn("code")),
        of("code,ward~E11,a", "--one-row-per-person", how -> how.oneRowPerPerson(true)),
        of("code,ward~E11,a", "--person-column", how -> how.personColumn("ward")),
        of("patient_id,mrn,code~1,2,E11", "--person-column", how -> how.personColumn("mrn")),
        of("code,count,patients~E11,5,3", "--count-column", how -> how.countColumn("patients")),
        of(both, "--person-column", how -> how.personColumn("patient")),
        of(both, "--count-column", how -> how.countColumn("count")),
        of(pandas, "--count-column \"subject_id\"", how -> how.countColumn("subject_id")),
        of(pandas, "--person-column \"subject_id\"", how -> how.personColumn("subject_id")),
        new Advice(
            DATED, "patient,code,x~a,E11,2024-03-01", "--date-column", how -> how.dateColumn("x")),
        new Advice(
            DATED,
            "patient,code,x_date,seen~a,E11,1950-01-05,2024-03-01",
            "--date-column",
            how -> how.dateColumn("seen")),
        new Advice(
            BY_SEX,
            "patient,code,sex,a_date,c_date~a,E11,male,2024-01-05,2024-03-01",
            "--date-column",
            how -> how.dateColumn("a_date")),
        new Advice(
            BY_SEX,
            "patient,code,koen~a,E11,male",
            "--column sex=",
            how -> how.column("sex", "koen")),
        new Advice(
            BY_AGE,
            "patient,code,birth_date,x~a,E11,1950-01-05,2024-03-01",
            "--date-column",
            how -> how.dateColumn("x")),
        new Advice(
            BY_AGE,
            "patient,code,birth_date,x~a,E11,1950-01-05,74",
            "--column age=",
            how -> how.column("age", "x")));
  }

  static Stream<Advice> aboutRows() {
    String twice = "patient,code~007,E11~7,E11";
    String blank = "patient,code~a,E11~,I10~b,I10";
    String sameCode = "code,ward,count~E11,a,4~E11,b,5";
    return Stream.of(
        of(twice, "--person-ids loose", how -> how.personIds(PersonIds.LOOSE)),
        of(twice, "--person-ids exact", how -> how.personIds(PersonIds.EXACT)),
        of(
            "patient,code~1.1,E11~11,E11",
            "--person-ids loose",
            how -> how.personIds(PersonIds.LOOSE)),
        of(
            "patient,code~7.0,E11~7,E11",
            "--person-ids exact",
            how -> how.personIds(PersonIds.EXACT)),
        of(blank, "--blanks above", how -> how.blanks(ReadOptions.Blanks.ABOVE)),
        of(blank, "--blanks empty", how -> how.blanks(ReadOptions.Blanks.EMPTY)),
        of("patient,code~a,Z1~b,Z2~c,E11", "--allow-unknown", how -> how.allowUnknown(true)),
        of(
            "patient,code~NULL,E11~NULL,E11~c,E11",
            "--allow-unknown",
            how -> how.allowUnknown(true)),
        of(sameCode, "--keep-largest", how -> how.keepLargest(true)),
        of(sameCode, "--where", how -> how.where("ward", "a")),
        new Advice(
            DATED,
            "patient,code,date~a,E11,~b,E11,~c,E11,2024-03-01",
            "--allow-unknown",
            how -> how.allowUnknown(true)),
        new Advice(
            DATED,
            "patient,code,date~a,E11,01/02/2024",
            "--date-order",
            how -> how.dateOrder(DateOrder.DMY)),
        new Advice(
            DATED,
            "patient,code,date~a,E11,01/02/2024~b,E11,20/01/2024~c,E11,21/01/2024",
            "--date-order",
            how -> how.dateOrder(DateOrder.DMY)),
        new Advice(
            BY_SEX, "patient,code,sex~a,E11,2", "--value", how -> how.value("sex", "2", "female")),
        new Advice(
            ADULTS,
            "patient,code,age~a,E11,10-19~b,E11,30",
            "--value",
            how -> how.value("age", "10-19", "18..")),
        new Advice(
            BY_SEX,
            "code,sex,count~E11,male,4",
            "--one-group-per-person",
            how -> how.oneGroupPerPerson(true)));
  }

  static Stream<Advice> aboutCodes() {
    String revisions = "patient,code,v~a,V5869,9~b,4019,9~c,I10,10~d,V585,10";
    String named = "patient,dx,dx_type~a,E8419,09~b,E848,10";
    return Stream.of(
        new Advice(starts("V58", "I10"), revisions, "--where", how -> how.where("v", "10")),
        new Advice(starts("V58", "I10"), revisions, "--loose-codes", how -> how.looseCodes(true)),
        new Advice(
            starts("E8419", "E848"),
            named,
            "--where \"dx_type=09\"",
            how -> how.where("dx_type", "09")),
        new Advice(starts("E8419", "E848"), named, "--loose-codes", how -> how.looseCodes(true)),
        new Advice(
            starts("401", "I10"),
            "patient,dx,icdv~a,4019,9~b,I10,10",
            "--where \"icdv=9\"",
            how -> how.where("icdv", "9")),
        new Advice(
            starts("B20", "B21"),
            "patient,code~a,B2011ZZ",
            "--loose-codes",
            how -> how.looseCodes(true)),
        new Advice(
            starts("H3y..", "G20.."),
            "patient,code~a,H3Y..~b,G20..",
            "--loose-codes",
            how -> how.looseCodes(true)),
        new Advice(
            starts("410", "428"),
            "patient,code~a,41071~b,4280~c,42",
            "--codes-as-written",
            how -> how.codesAsWritten(true)),
        new Advice(
            starts("038", "401"),
            "patient,code~a,38.9~b,401.9",
            "--loose-codes",
            how -> how.looseCodes(true)),
        new Advice(
            starts("038", "401"),
            "patient,code~a,38.9~b,401.9",
            "--codes-as-written",
            how -> how.codesAsWritten(true)));
  }

  @ParameterizedTest
  @MethodSource({"aboutText", "aboutColumns", "aboutRows", "aboutCodes"})
  void followingTheAdviceOnAFileLiftsIt(Advice advice) {
    Path file = saved(advice.text());
    String said;
    try {
      said = String.join(" ", count(file, advice.rules(), with()).warnings());
    } catch (InputException refusal) {
      said = refusal.getMessage();
    }
    assertThat(said).contains(advice.words());
    Tally tally = count(file, advice.rules(), advice.following().apply(with()));
    assertThat(tally.warnings()).noneMatch(warning -> warning.contains(advice.words()));
    assertThat(byCell(tally)).isNotEmpty();
  }

  /** In {@code text}, a bar ends a file. */
  static Stream<Advice> aboutPersonTables() {
    String records = "patient,code~a,E11~b,I10|";
    return Stream.of(
        new Advice(
            BY_SEX,
            records + "patient,koen~a,F~b,M",
            "--column sex=",
            how -> how.column("sex", "koen")),
        new Advice(
            BY_SEX,
            records + "patient,mrn,sex~a,1,F~b,2,M",
            "--person-column",
            how -> how.personColumn("patient")),
        new Advice(
            BY_SEX,
            records + "patient,sex~A,F~B,M",
            "--person-ids loose",
            how -> how.personIds(PersonIds.LOOSE)),
        new Advice(
            BY_SEX, records + "patient,sex~z,F", "--allow-unknown", how -> how.allowUnknown(true)),
        new Advice(
            BY_SEX,
            records + "patient,sex~a,2~b,M",
            "--value",
            how -> how.value("sex", "2", "female")),
        new Advice(
            BY_SEX,
            records + "patient,sex,cause~a,F,I21.9~b,M,C50.9",
            "--code-column",
            how -> how.codeColumn("code")),
        new Advice(
            BY_AGE,
            records + "patient,dob,age~a,1950-01-05,74~b,1960-01-05,64",
            "--column age=",
            how -> how.column("age", "age")),
        new Advice(
            BY_AGE,
            "patient,code,date~a,E11,2024-03-01|patient,dob~a,01/02/1950",
            "--date-order",
            how -> how.dateOrder(DateOrder.DMY)));
  }

  static Stream<Advice> aboutFhir() {
    String subject = FhirSamples.of("Patient/a");
    String diabetes = FhirSamples.condition("E11", subject);
    String penicillin = "{'coding':[{'system':'rxnorm','code':'7980'}]}";
    String request =
        FhirSamples.resource(
            "MedicationRequest", subject, "'medicationCodeableConcept':" + penicillin);
    String twins =
        FhirSamples.resource("Patient", "'id':'a'", FhirSamples.MRN, "'name':[{'family':'Li'}]")
            + FhirSamples.resource(
                "Patient", "'id':'b'", FhirSamples.MRN, "'name':[{'family':'Lee'}]")
            + diabetes;
    String manifest = "|{'transactionTime':'2024-06-01T00:00:00Z',%s}";
    CountingRules drugs = rules(items("7980", "6809"), Match.EXACT);
    return Stream.of(
        of(twins, "identifier:SYSTEM", how -> how.personColumn("identifier:urn:mrn")),
        of(twins, "subject.reference", how -> how.personColumn("subject.reference")),
        of(
            diabetes + manifest.formatted("'request':'$export?_since=2024-01-01T00:00:00Z'"),
            "--whole-export",
            how -> how.wholeExport(true)),
        of(
            diabetes + manifest.formatted("'output':[{'type':'Procedure','url':'p'}]"),
            "--where resourceType=",
            how -> how.where("resourceType", "Condition")),
        new Advice(
            drugs,
            request
                + FhirSamples.resource(
                    "AllergyIntolerance",
                    "'patient':{'reference':'Patient/b'}",
                    "'code':" + penicillin),
            "--where resourceType=MedicationRequest",
            how -> how.where("resourceType", "MedicationRequest")),
        new Advice(
            drugs,
            request
                + FhirSamples.resource(
                    "MedicationRequest",
                    subject,
                    "'medicationReference':{'reference':'Medication/m'}"),
            "--allow-unknown",
            how -> how.allowUnknown(true)));
  }

  @ParameterizedTest
  @MethodSource({"aboutPersonTables", "aboutFhir"})
  void followingTheAdviceOnSeveralFilesLiftsIt(Advice advice) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String text : advice.text().replace('~', '\n').replace('\'', '"').split("\\|", -1)) {
      files.add(Files.writeString(dir.resolve("part" + files.size()), text));
    }
    assertLifted(advice, Sources.of(files));
  }

  /** In {@code text}, a bar ends a sheet. */
  static Stream<Advice> aboutWorkbooks() {
    String two = "patient,code~a,E11|patient,code~b,I10";
    return Stream.of(
        of(two, "--sheet", how -> how.sheet("Ward 2")),
        of(two, "--sheet", how -> how.sheet("2")),
        new Advice(
            BY_SEX,
            "patient,code~a,E11|patient,koen~a,F",
            "--column sex=",
            how -> how.column("sex", "koen")),
        new Advice(
            starts("410", "428"),
            "patient,code~a,4109~b,4280",
            "--codes-as-written",
            how -> how.codesAsWritten(true)));
  }

  @ParameterizedTest
  @MethodSource("aboutWorkbooks")
  void followingTheAdviceOnAWorkbookLiftsIt(Advice advice) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      String[] sheets = advice.text().split("\\|", -1);
      for (int at = 0; at < sheets.length; at++) {
        Worksheet sheet = book.newWorksheet("Ward " + (at + 1));
        String[] cells = sheets[at].split("[,~]", -1);
        for (int cell = 0; cell < cells.length; cell++) {
          if (cells[cell].matches("\\d+")) {
            sheet.value(cell / 2, cell % 2, Integer.valueOf(cells[cell]));
          } else {
            sheet.value(cell / 2, cell % 2, cells[cell]);
          }
        }
      }
    }
    assertLifted(advice, Sources.of(List.of(file(bytes.toByteArray()))));
  }

  private static void assertLifted(Advice advice, Source source) {
    assertRefused(() -> HospitalFile.count(source, advice.rules(), with().build()), advice.words());
    ReadOptions following = advice.following().apply(with()).build();
    assertThat(byCell(HospitalFile.count(source, advice.rules(), following))).isNotEmpty();
  }

  static Stream<Advice> aboutLists() {
    return Stream.of(
        of("icd9,icd10~250,E11~401,I10", "--items-code-column", how -> how.codeColumn("icd10")),
        of(
            "name,codes~Heart,I21 I22~Lung,J45",
            "--items-code-column",
            how -> how.codeColumn("name")),
        of(
            "k,t~E11,a~I10,b",
            "--items-code-column and --items-label-column",
            how -> how.codeColumn("k").labelColumn("t")),
        of(
            "code,short_name,long_name~E11,a,b~I10,c,d",
            "--items-label-column",
            how -> how.labelColumn("long_name")),
        of("aspirin~warfarin", "--items-header-row 0", how -> how.headerRow(0).codeColumn("#1")),
        of("Our list~E11,a~code,label~J45,b~K21,c", "--items-header-row", how -> how.headerRow(3)),
        of(
            "code,label~E11,Diab\u00e8te~I10,b",
            "--items-encoding",
            how -> how.encoding(StandardCharsets.ISO_8859_1)),
        of("code,label~E11,\"a~I10,b", "--items-quotes literal", how -> how.quotes(Quotes.LITERAL)),
        of(
            "code,label,group~E11,a,x~E11,a,y~I10,b,x",
            "--items-are-public",
            how -> how.itemsArePublic(true)));
  }

  @ParameterizedTest
  @MethodSource("aboutLists")
  void followingTheAdviceOnAListLiftsIt(Advice advice) {
    Path file = saved(advice.text());
    assertRefused(() -> ItemFile.read(file), advice.words());
    assertThat(ItemFile.read(file, advice.following().apply(with()).build()).size()).isEqualTo(2);
  }

  @Test
  void aZippedListIsToldToBeUnpacked() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("items.csv"));
      zip.write("code\nE11\nI10\n".getBytes(StandardCharsets.UTF_8));
    }
    assertRefused(() -> ItemFile.read(file(bytes.toByteArray())), "Unpack it");
  }

  @Test
  void prefixIsAdvisedOnlyForCodesThatItWouldCount() {
    String text = "patient,code\na,I10\nb,I10\nc,E11.9\n";
    assertThat(count(text).warnings()).anyMatch(warning -> warning.contains("--match PREFIX"));
    assertThat(count(text, PREFIX, with()).warnings()).isEmpty();
    assertThat(
            count(
                    "patient,code\na,I10\nb,B2011ZZ\n",
                    rules(items("B20", "I10"), Match.EXACT),
                    with())
                .warnings())
        .noneMatch(warning -> warning.contains("PREFIX"));
  }

  private Path saved(String text) {
    return file((text.replace('~', '\n') + "\n").getBytes(StandardCharsets.ISO_8859_1));
  }
}
