package dev.hushmax.client;

import dev.hushmax.api.Accuracy;
import dev.hushmax.api.Groups;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobPreview;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Terms;
import dev.hushmax.api.question.ItemChoice;
import dev.hushmax.api.question.Questions;
import dev.hushmax.client.http.Rest;
import dev.hushmax.client.http.Upgrade;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.JobParameters;
import dev.hushmax.protocol.Neighbours;
import dev.hushmax.protocol.Population;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import okhttp3.HttpUrl;

/** Running selections, and previewing how accurate they would be. */
public final class Jobs {
  private final Rest rest;
  private final Studies studies;
  private final Committee committee;

  Jobs(Rest rest, Studies studies, Committee committee) {
    this.studies = studies;
    this.committee = committee;
    this.rest = rest;
  }

  /** Spends the request's epsilon, and returns without waiting for the result. */
  public Job create(UUID study, JobRequest request) {
    return create(study, request, UUID.randomUUID().toString());
  }

  /** The same, but a key that was used before returns that job and spends nothing. */
  public Job create(UUID study, JobRequest request, String idempotencyKey) {
    return rest.create(rest.url("studies", study, "jobs"), request, idempotencyKey, Job.class);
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

  /** Only a job that is still {@code WAITING} gets its epsilon back. */
  public Job cancel(UUID id) {
    return rest.send("POST", rest.url("jobs", id, "cancel"), null, Job.class);
  }

  /**
   * What this job would ask and cost, and how wrong it could be. It is refused as {@link #create}
   * would refuse the question, but reads no data and spends nothing.
   */
  public JobPreview preview(UUID study, JobRequest request) {
    try {
      return rest.send(
          "POST", rest.url("studies", study, "jobs", "preview"), request, JobPreview.class);
    } catch (HushmaxException e) {
      if (!Upgrade.lacksRoute(e)) {
        throw e;
      }
    }
    if (!Questions.isPlain(request)) {
      throw Upgrade.refusal("among, except, within, by, minus, order and counts");
    }
    // Release 0.1.0 tells only the accuracy. The rest follows from the terms.
    Accuracy accuracy = accuracy(study, request);
    Terms terms = studies.get(study).terms();
    JobPreview own =
        ofNumbered(terms.itemCount(), terms.neighbours(), terms.sitesPerPerson(), request);
    return new JobPreview(own.question(), own.lists(), own.items(), own.privacy(), accuracy);
  }

  /** How wrong this job could be. Reads no data and spends nothing. */
  public Accuracy accuracy(UUID study, JobRequest request) {
    // Release 0.1.0 would ignore the later parameters in a query, and answer for another job.
    if (!Questions.isPlain(request)) {
      return preview(study, request).accuracy();
    }
    return rest.get(
        accuracy(request).addQueryParameter("study", study.toString()).build(), Accuracy.class);
  }

  /** The same for a study of numbered items, without groups, that does not exist yet. */
  public Accuracy accuracy(
      int itemCount, Neighbours neighbours, int sitesPerPerson, JobRequest request) {
    if (!Questions.isPlain(request)) {
      return ofNumbered(itemCount, neighbours, sitesPerPerson, request).accuracy();
    }
    return rest.get(
        accuracy(request)
            .addQueryParameter("itemCount", Integer.toString(itemCount))
            .addQueryParameter("neighbours", neighbours.name())
            .addQueryParameter("sitesPerPerson", Integer.toString(sitesPerPerson))
            .build(),
        Accuracy.class);
  }

  private JobPreview ofNumbered(
      int items, Neighbours neighbours, int sitesPerPerson, JobRequest request) {
    return Questions.preview(
        request,
        Groups.NONE,
        Questions.resolve(request, Groups.NONE, ItemChoice.of(ItemList.numbered(items))).shape(),
        new Population(committee, items, 1, 0, neighbours, sitesPerPerson));
  }

  private HttpUrl.Builder accuracy(JobRequest request) {
    JobParameters job = request.parameters();
    HttpUrl.Builder url =
        rest.url("accuracy")
            .newBuilder()
            .addQueryParameter("epsilon", job.epsilon().canonical())
            .addQueryParameter("top", Integer.toString(job.top()))
            .addQueryParameter("noise", job.noise().name())
            .addQueryParameter("truncateBits", Integer.toString(job.truncateBits()));
    Integer minCount = job.minCount();
    return minCount == null ? url : url.addQueryParameter("minCount", minCount.toString());
  }
}
