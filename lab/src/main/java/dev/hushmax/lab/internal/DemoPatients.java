package dev.hushmax.lab.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;

/**
 * A made-up hospital's adults in one year. Those with heart failure have more of some diagnoses,
 * and pneumonia comes in winter, so that each view of a table has something to show.
 */
final class DemoPatients {
  static final List<Integer> AGE_BANDS = List.of(18, 65);
  static final String HEART_FAILURE = "I50";
  static final int CAP = 5;

  private static final int PERSONS = 12_000;
  private static final int YOUNGEST = 30;
  private static final int OLDEST = 95;
  private static final int[] EVEN = {1, 2, 3, 4};
  private static final int[] WINTER = {1, 1, 1, 1, 2, 2, 3, 4, 4, 4};
  private static final int[] RISING = {1, 2, 2, 3, 3, 3, 4, 4, 4, 4};

  /**
   * The percentage of the young and of the old who have it, the share of women among them, and how
   * many times as common it is with heart failure.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Diagnosis(
      String code, int young, int old, double women, double withFailure, int... quarters) {
    boolean strikes(boolean isOld, boolean woman, boolean failure, Random random) {
      double percent = (isOld ? old : young) * 2 * (woman ? women : 1 - women);
      return random.nextDouble(100) < percent * (failure ? withFailure : 1);
    }
  }

  private static final Diagnosis FAILURE = new Diagnosis(HEART_FAILURE, 14, 40, 0.45, 1, EVEN);

  private static final List<Diagnosis> DIAGNOSES =
      List.of(
          new Diagnosis("D50", 5, 7, 0.65, 2.2, EVEN),
          new Diagnosis("E03", 7, 8, 0.8, 1.1, EVEN),
          new Diagnosis("E11", 13, 22, 0.45, 1.7, EVEN),
          new Diagnosis("E78", 14, 20, 0.5, 1.2, EVEN),
          new Diagnosis("F32", 15, 8, 0.65, 1, EVEN),
          new Diagnosis("F41", 20, 9, 0.6, 0.8, RISING),
          new Diagnosis("G43", 11, 2, 0.75, 0.5, EVEN),
          new Diagnosis("I10", 28, 44, 0.5, 1.4, EVEN),
          new Diagnosis("I25", 6, 12, 0.3, 3, EVEN),
          new Diagnosis("I48", 4, 9, 0.45, 4, EVEN),
          new Diagnosis("J18", 10, 16, 0.5, 1.5, WINTER),
          new Diagnosis("J44", 5, 9, 0.45, 2, WINTER),
          new Diagnosis("M54", 24, 15, 0.5, 0.6, EVEN),
          new Diagnosis("N18", 5, 9, 0.5, 2.8, EVEN));

  private DemoPatients() {}

  /** The same file for the same hospital, every time. */
  static void write(String hospital, OutputStream out) throws IOException {
    Random random = new Random(hospital.hashCode());
    StringBuilder csv = new StringBuilder("patient_id,sex,age,date,code\n");
    for (int person = 1; person <= PERSONS; person++) {
      boolean woman = random.nextBoolean();
      int age = random.nextInt(YOUNGEST, OLDEST);
      boolean isOld = age >= AGE_BANDS.get(1);
      String who = "P" + person + (woman ? ",female," : ",male,") + age + ",";
      boolean failure = FAILURE.strikes(isOld, woman, false, random);
      if (failure) {
        visit(csv.append(who), FAILURE, random);
      }
      for (Diagnosis diagnosis : DIAGNOSES) {
        if (diagnosis.strikes(isOld, woman, failure, random)) {
          visit(csv.append(who), diagnosis, random);
        }
      }
    }
    out.write(csv.toString().getBytes(StandardCharsets.UTF_8));
  }

  private static void visit(StringBuilder csv, Diagnosis diagnosis, Random random) {
    int quarter = diagnosis.quarters()[random.nextInt(diagnosis.quarters().length)];
    csv.append(DemoVisits.YEAR.from().plusMonths(3L * quarter - 3).plusDays(random.nextInt(90)))
        .append(',')
        .append(diagnosis.code())
        .append('\n');
  }
}
