package example;

import dev.hushmax.api.ItemList;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Profile;
import dev.hushmax.api.Role;
import dev.hushmax.api.Study;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.client.Hushmax;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.HospitalFile;
import dev.hushmax.client.file.ItemFile;
import dev.hushmax.client.file.ReadOptions;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;

/** A whole study through the library. Takes an admin's profile and the examples' folder. */
public final class MostCommon {
  private MostCommon() {}

  public static void main(String[] args) {
    Path examples = Path.of(args[1]);
    ItemList items = ItemFile.read(examples.resolve("items.csv"));
    try (Hushmax admin = Hushmax.connect(Profile.read(Path.of(args[0])))) {
      Study study =
          admin.studies().create(StudyRequest.builder("Library", items, BigDecimal.ONE).build());
      CountingRules rules =
          CountingRules.of(study.terms(), items);

      for (String name : List.of("hospital-a", "hospital-b", "hospital-c")) {
        Path file = examples.resolve(name + ".csv");
        int[] counts = HospitalFile.count(file, rules, ReadOptions.builder().build()).counts();
        String account = name + "-" + study.id();
        try (Hushmax site = Hushmax.connect(admin.accounts().create(account, Role.CONTRIBUTOR))) {
          site.submissions().send(site.studies().verify(study.id()).seal(account, "all", counts));
        }
      }

      admin.studies().close(study.id());
      Job job = admin.jobs().create(study.id(), JobRequest.of(BigDecimal.ONE));
      job = admin.jobs().await(job.id(), progress -> {});
      System.out.println(job.result().items().get(0).code());
    }
  }
}
