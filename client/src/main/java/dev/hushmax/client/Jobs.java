package dev.hushmax.client;

import dev.hushmax.api.Accuracy;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobRequest;
import dev.hushmax.client.internal.Rest;
import dev.hushmax.protocol.JobParameters;
import dev.hushmax.protocol.Neighbours;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import okhttp3.HttpUrl;

/** Running selections, and previewing how accurate they would be. */
public final class Jobs {
  private final Rest rest;

  Jobs(Rest rest) {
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

  /** How wrong this job could be. Reads no data and spends nothing. */
  public Accuracy accuracy(UUID study, JobRequest request) {
    return rest.get(
        accuracy(request).addQueryParameter("study", study.toString()).build(), Accuracy.class);
  }

  /** The same for a study that does not exist yet. */
  public Accuracy accuracy(
      int itemCount, Neighbours neighbours, int sitesPerPerson, JobRequest request) {
    return rest.get(
        accuracy(request)
            .addQueryParameter("itemCount", Integer.toString(itemCount))
            .addQueryParameter("neighbours", neighbours.name())
            .addQueryParameter("sitesPerPerson", Integer.toString(sitesPerPerson))
            .build(),
        Accuracy.class);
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
