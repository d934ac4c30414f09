package dev.hushmax.client;

import dev.hushmax.api.Accuracy;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobPreview;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.TableView;
import dev.hushmax.api.ViewRequest;
import dev.hushmax.api.question.ResolvedJob;
import dev.hushmax.client.http.Rest;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Neighbours;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Running selections, and previewing how accurate they would be. */
public final class Jobs {
  private final Rest rest;
  private final Committee committee;

  Jobs(Rest rest, Committee committee) {

    this.committee = committee;
    this.rest = rest;
  }

  /** Spends the request's epsilon, and returns without waiting for the result. */
  public Job create(UUID study, JobRequest request, Precondition... seen) {
    return create(study, request, UUID.randomUUID().toString(), seen);
  }

  /** The same, but a key that was used before returns that job and spends nothing. */
  public Job create(UUID study, JobRequest request, String idempotencyKey, Precondition... seen) {
    return rest.create(
        Precondition.addTo(rest.url("studies", study, "jobs"), seen),
        request,
        idempotencyKey,
        Job.class);
  }

  public Job get(UUID id) {
    return rest.get(rest.url("jobs", id), Job.class);
  }

  /** Waits until the job's status is final, and shows each look to {@code watcher}. */
  public Job await(UUID id, Consumer<Job> watcher) {
    return rest.await(rest.url("jobs", id), Job.class, job -> job.status().isFinal(), watcher);
  }

  public List<Job> list(UUID study) {
    return rest.all(rest.url("studies", study, "jobs"), Job.class);
  }

  /**
   * Asks a question of a finished table, and gives all its rows. It spends nothing. A view with a
   * {@code top} of 0 can have two million rows, which {@link #view(UUID, ViewRequest, long)} gives
   * a page at a time.
   */
  public TableView view(UUID table, ViewRequest request) {
    TableView page = view(table, request, 0);
    List<TableView.ViewRow> rows = new ArrayList<>(page.items());
    for (Long next = page.next(); next != null; next = page.next()) {
      page = view(table, request, next);
      rows.addAll(page.items());
    }
    return new TableView(
        page.question(),
        page.caution(),
        page.parameters(),
        page.groups(),
        rows,
        page.total(),
        null);
  }

  /** The page of that view that starts at {@code offset}. */
  public TableView view(UUID table, ViewRequest request, long offset) {
    HttpUrl.Builder url =
        rest.url("jobs", table, "view")
            .newBuilder()
            .addQueryParameter("measure", String.valueOf(request.measure()))
            .addQueryParameter("top", String.valueOf(request.top()))
            .addQueryParameter("offset", Long.toString(offset));
    if (request.order() != null) {
      url.addQueryParameter("order", request.order().name());
    }
    addList(url, "among", request.among());
    addList(url, "except", request.except());
    addList(url, "by", request.by());
    addChoice(url, "within", request.within());
    addChoice(url, "minus", request.minus());
    return rest.get(url.build(), TableView.class);
  }

  private static void addList(HttpUrl.Builder url, String field, @Nullable List<String> entries) {
    if (entries != null) {
      url.addQueryParameter(field, String.join(",", entries));
    }
  }

  /** Each value has its name before it, so that one with a colon or = is not taken for a name. */
  private static void addChoice(
      HttpUrl.Builder url, String field, @Nullable Map<String, List<String>> choice) {
    if (choice != null) {
      choice.forEach(
          (name, values) ->
              addList(url, field, values.stream().map(value -> name + "=" + value).toList()));
    }
  }

  /** Only a job that is still {@code WAITING} gets its epsilon back. */
  public Job cancel(UUID id, Precondition... seen) {
    return rest.send(
        "POST", Precondition.addTo(rest.url("jobs", id, "cancel"), seen), null, Job.class);
  }

  /**
   * What this job would ask and cost, and how wrong it could be. It is refused as {@link #create}
   * would refuse the question, but reads no data and spends nothing.
   */
  public JobPreview preview(UUID study, JobRequest request) {
    return rest.send(
        "POST", rest.url("studies", study, "jobs", "preview"), request, JobPreview.class);
  }

  /** How wrong this job could be. Reads no data and spends nothing. */
  public Accuracy accuracy(UUID study, JobRequest request) {
    return preview(study, request).accuracy();
  }

  /** The same for a study of numbered items, without groups, that does not exist yet. */
  public Accuracy accuracy(
      int itemCount, Neighbours neighbours, int sitesPerPerson, JobRequest request) {
    return ResolvedJob.accuracy(committee, itemCount, neighbours, sitesPerPerson, request);
  }
}
