import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Writes the made-up files of docs/recipes.md: three hospitals of 10,000 patients each, over eight
 * weeks of 2025. Run it as {@code java MakeVisits.java FOLDER}.
 */
public final class MakeVisits {
  private static final int PATIENTS = 10_000;
  private static final LocalDate FIRST_MONDAY = LocalDate.of(2025, 1, 6);
  private static final int DAYS = 8 * 7;

  /** The same files come out every time. */
  private final Random random = new Random(2025);

  private MakeVisits() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args.length == 0 ? "visits" : args[0]));
    MakeVisits maker = new MakeVisits();
    for (String hospital : List.of("a", "b", "c")) {
      try (PrintWriter out =
          new PrintWriter(Files.newBufferedWriter(folder.resolve(hospital + ".csv")))) {
        out.println("patient_id,date,sex,age,code");
        for (int patient = 1; patient <= PATIENTS; patient++) {
          maker.patient(hospital + patient, out);
        }
      }
    }
  }

  private void patient(String id, PrintWriter out) {
    boolean male = random.nextBoolean();
    int age = random.nextInt(92);
    for (String code : codes(male, age)) {
      // Pneumonia grows from week to week; all else is steady.
      double when = code.startsWith("J18") ? Math.sqrt(random.nextDouble()) : random.nextDouble();
      LocalDate date = FIRST_MONDAY.plusDays((int) (when * DAYS));
      out.println(String.join(",", id, date.toString(), male ? "male" : "female", "" + age, code));
    }
  }

  private List<String> codes(boolean male, int age) {
    double old = age < 18 ? 0 : age < 65 ? 0.3 : 1;
    List<String> codes = new ArrayList<>();
    boolean diabetes = add(codes, "E11.9", 0.3 * old);
    boolean metformin = add(codes, "RXNORM:860975", diabetes ? 0.6 : 0);
    boolean heartFailure = add(codes, "I50.9", 0.2 * old);
    boolean fracture = add(codes, "S72.0", 0.15 * old);
    add(codes, "I10", heartFailure ? 0.8 : 0.55 * old);
    add(codes, "I48.0", heartFailure ? 0.5 : 0.04 * old);
    add(codes, "I25.1", (male ? 0.3 : 0.08) * old);
    add(codes, "N18.3", diabetes && !metformin ? 0.5 : 0.05 * old);
    add(codes, "D50.9", fracture ? 0.5 : 0.03);
    add(codes, "E66.9", metformin ? 0.5 : 0.06);
    add(codes, "J45.9", age < 18 ? 0.4 : 0.05);
    add(codes, "M54.5", age < 18 ? 0.01 : 0.12);
    add(codes, "J18.9", 0.12);
    add(codes, "E84.0", 0.004);
    add(codes, "A09", codes.isEmpty() ? 0.4 : 0);
    add(codes, "K21.9", codes.isEmpty() ? 0.5 : 0);
    add(codes, "G43.9", codes.isEmpty() ? 1 : 0);
    return codes;
  }

  private boolean add(List<String> codes, String code, double chance) {
    return random.nextDouble() < chance && codes.add(code);
  }
}
