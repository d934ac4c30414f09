package dev.hushmax.lab.internal;

import dev.hushmax.api.Account;
import dev.hushmax.api.Attribute;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Periods;
import dev.hushmax.api.Profile;
import dev.hushmax.api.Role;
import dev.hushmax.api.Study;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.cli.OutputFiles;
import dev.hushmax.client.Accounts;
import dev.hushmax.client.Hushmax;
import dev.hushmax.client.Jobs;
import dev.hushmax.client.VerifiedStudy;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.HospitalFile;
import dev.hushmax.client.file.ItemFile;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.lab.internal.cluster.LocalCluster;
import dev.hushmax.protocol.GroupPersons;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Closed studies of three made-up hospitals. */
public final class Demo {
  /** It fixes the study's id, which the examples in the API's documentation use. */
  private static final String IDEMPOTENCY_KEY = "demo";

  private static final String BREAKDOWN_KEY = "demo-breakdown";

  private static final String TABLE_KEY = "demo-table";

  private static final List<String> HOSPITALS = List.of("hospital-a", "hospital-b", "hospital-c");
  private static final String PREFIX = "demo-";
  private static final BigDecimal BUDGET = BigDecimal.valueOf(1000);

  private Demo() {}

  /** Adds the study of the example files, or finishes what an earlier run began. */
  public static Study install(LocalCluster cluster) {
    StudyRequest.Builder request =
        request(cluster, "Demo: the most common diagnosis")
            .description("Three made-up hospitals, with diagnoses as ICD-10 categories.");
    return install(
        cluster,
        request.build(),
        IDEMPOTENCY_KEY,
        hospital -> unpack(hospital + ".csv", folder(cluster)));
  }

  /** The same for a study with attributes and periods, which shows a breakdown and a trend. */
  public static Study installBreakdown(LocalCluster cluster) {
    StudyRequest.Builder request =
        request(cluster, "Demo: diagnoses by sex, age and quarter")
            .description(
                "A year of visits to three made-up hospitals. Ask for a top five by age, or follow pneumonia (J18) through the quarters.")
            .attributes(
                List.of(
                    Attribute.of("sex", List.of("female", "male")),
                    Attribute.banded("age", DemoVisits.AGE_BANDS)))
            .period(DemoVisits.YEAR)
            .periods(Periods.QUARTER)
            .countPersons(true);
    return install(
        cluster,
        request.build(),
        BREAKDOWN_KEY,
        hospital -> {
          Path file = folder(cluster).resolve(hospital + "-visits.csv");
          OutputFiles.write(file, out -> DemoVisits.write(hospital, out));
          return file;
        });
  }

  /** The same for a study with a cap and a budget that a hospital would approve, and its table. */
  public static Job installTable(LocalCluster cluster) {
    StudyRequest request =
        request(cluster, "Demo: a table of heart failure and what comes with it")
            .description(
                "A year of adults at three made-up hospitals. Open the table, and compare those who have heart failure with the others.")
            .epsilonBudget(BigDecimal.valueOf(3))
            .attributes(
                List.of(
                    Attribute.having("heart_failure", List.of(DemoPatients.HEART_FAILURE + "*")),
                    Attribute.of("sex", List.of("female", "male")),
                    Attribute.banded("age", DemoPatients.AGE_BANDS)))
            .period(DemoVisits.YEAR)
            .periods(Periods.QUARTER)
            .maxItemsPerPerson(DemoPatients.CAP)
            .build();
    Study study =
        install(
            cluster,
            request,
            TABLE_KEY,
            hospital -> {
              Path file = folder(cluster).resolve(hospital + "-adults.csv");
              OutputFiles.write(file, out -> DemoPatients.write(hospital, out));
              return file;
            });
    JobRequest table =
        JobRequest.builder(BigDecimal.valueOf(2))
            .top(0)
            .counts(true)
            .persons(GroupPersons.WITH)
            .except(List.of(DemoPatients.HEART_FAILURE))
            .within(Map.of("period", study.terms().groups().slices()))
            .by(List.of("heart_failure", "sex", "age", "period"))
            .build();
    Jobs jobs = cluster.admin().jobs();
    return jobs.await(jobs.create(study.id(), table, TABLE_KEY).id(), running -> {});
  }

  private static Path folder(LocalCluster cluster) {
    return cluster.directory().path().resolve("demo");
  }

  private static StudyRequest.Builder request(LocalCluster cluster, String name) {
    return StudyRequest.builder(name, ItemFile.read(unpack("items.csv", folder(cluster))), BUDGET)
        .sitesPerPerson(1);
  }

  private static Study install(
      LocalCluster cluster, StudyRequest request, String key, Function<String, Path> files) {
    Hushmax admin = cluster.admin();
    Study study = admin.studies().create(request, key);
    if (study.status() == Study.Status.OPEN) {
      VerifiedStudy verified = admin.studies().verify(study.id());
      CountingRules rules = CountingRules.of(verified.terms(), verified.items());

      for (String hospital : HOSPITALS) {
        Profile profile = hospital(cluster, hospital);
        Path file = files.apply(hospital);
        int[] counts = HospitalFile.count(file, rules, ReadOptions.builder().build()).cells();
        try (Hushmax contributor = LocalCluster.connect(profile)) {
          contributor
              .submissions()
              .send(verified.seal(PREFIX + hospital, VerifiedStudy.DEFAULT_PART, counts));
        }
      }
      admin.studies().close(study.id());
    }
    return admin.studies().await(study.id(), closing -> {});
  }

  /** A working profile of a made-up hospital, which is also left in the demo's folder. */
  static Profile hospital(LocalCluster cluster, String hospital) {
    String name = PREFIX + hospital;
    Accounts accounts = cluster.admin().accounts();
    Profile profile =
        accounts.list().stream().map(Account::name).anyMatch(name::equals)
            ? accounts.rotate(name)
            : accounts.create(name, Role.CONTRIBUTOR);
    profile.write(folder(cluster).resolve(name + ".json"));
    return profile;
  }

  private static Path unpack(String name, Path folder) {
    Path file = folder.resolve(name);
    OutputFiles.write(
        file,
        out -> {
          try (InputStream in = Demo.class.getResourceAsStream("demo/" + name)) {
            Objects.requireNonNull(in, name).transferTo(out);
          }
        });
    return file;
  }
}
