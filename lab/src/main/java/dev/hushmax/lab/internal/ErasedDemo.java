package dev.hushmax.lab.internal;

import dev.hushmax.api.Analysts;
import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Profile;
import dev.hushmax.api.Study;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.client.Hushmax;
import dev.hushmax.client.VerifiedStudy;
import dev.hushmax.lab.internal.cluster.LocalCluster;
import java.math.BigDecimal;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;

/**
 * A study whose life is over: a ranking and a table answered, a job cancelled, and its shares
 * erased. The API's examples of cancelling and erasing point at it, so that anyone can run them and
 * harm nothing. The idempotency keys fix the ids that those examples use.
 */
final class ErasedDemo {
  private static final ItemList ITEMS =
      ItemList.of(
          List.of(
              new Item("E11", "Type 2 diabetes"),
              new Item("I10", "Essential hypertension"),
              new Item("J45", "Asthma")));
  private static final int[] COUNTS = {410, 960, 170};

  private ErasedDemo() {}

  /** Adds the study, or finishes what an earlier run began. */
  static void install(Hushmax admin, Supplier<Profile> hospital) {
    StudyRequest request =
        StudyRequest.builder("Demo: a study that has been erased", ITEMS, BigDecimal.TEN)
            .description("Its answer outlasts its shares. Swagger UI's examples use it.")
            .analysts(List.of(Analysts.EVERYONE))
            .build();
    Study study = admin.studies().create(request, "demo-erased");
    if (study.reason() != null) {
      return;
    }
    UUID id = study.id();
    JobRequest question = JobRequest.of(BigDecimal.ONE);
    if (study.status() == Study.Status.OPEN) {
      admin.jobs().cancel(admin.jobs().create(id, question, "cancelled").id());
      try (Hushmax contributor = LocalCluster.connect(hospital.get())) {
        VerifiedStudy verified = contributor.studies().verify(id);
        contributor
            .submissions()
            .send(verified.seal(contributor.me().name(), VerifiedStudy.DEFAULT_PART, COUNTS));
      }
      admin.studies().close(id);
    }
    admin.jobs().await(admin.jobs().create(id, question, "answered").id(), running -> {});
    JobRequest table = question.toBuilder().top(0).counts(true).build();
    admin.jobs().await(admin.jobs().create(id, table, "table").id(), running -> {});
    admin.studies().erase(id);
  }
}
