package dev.hushmax.lab.internal;

import dev.hushmax.api.Analysts;
import dev.hushmax.api.Job;
import dev.hushmax.api.Study;
import dev.hushmax.client.Hushmax;
import dev.hushmax.client.HushmaxException;
import dev.hushmax.lab.internal.cluster.LocalCluster;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;

/** All that {@code up --demo} adds. Every analyst may use it, whenever their account is made. */
public final class Demos {
  private Demos() {}

  /**
   * Adds what is missing, and gives the ids to announce: the main study, the one with groups, and
   * the job of a finished table. It gives none if the admin's profile has been replaced: the
   * cluster must still start, and the new one still work.
   */
  public static List<UUID> install(LocalCluster cluster, Consumer<String> notes) {
    Hushmax admin = cluster.admin();
    try {
      admin.me();
    } catch (HushmaxException e) {
      if (e.problem().filter(problem -> problem.status() == 401).isEmpty()) {
        throw e;
      }
      notes.accept(
          "%s no longer works, since admin was given a new profile or revoked. Put the new profile in its place. Until then the demo stays as it is."
              .formatted(cluster.directory().adminProfile()));
      return List.of();
    }
    // The main study comes last, so that it is the first in a list.
    ErasedDemo.install(admin, () -> Demo.hospital(cluster, "hospital-a"));
    Job table = Demo.installTable(cluster);
    openToAnalysts(admin, admin.studies().get(table.studyId()));
    UUID breakdown = openToAnalysts(admin, Demo.installBreakdown(cluster));
    return List.of(openToAnalysts(admin, Demo.install(cluster)), breakdown, table.id());
  }

  private static UUID openToAnalysts(Hushmax admin, Study study) {
    if (study.analysts().equals(List.of("admin"))) {
      admin.studies().setAnalysts(study.id(), List.of(Analysts.EVERYONE, "admin"));
    }
    return study.id();
  }
}
