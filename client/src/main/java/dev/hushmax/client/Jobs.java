package dev.hushmax.client;

import dev.hushmax.api.Accuracy;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobPreview;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.question.ResolvedJob;
import dev.hushmax.client.http.Rest;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Neighbours;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;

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
